"use client";

import { Tags } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Allowances } from "./allowances";
import { CreateButton, DropButton } from "./holder-dialogs";
import { NameList, Sample, useListQuery } from "./name-list";

export function RolesPage() {
  const [t, format, { may }] = [useTranslations(), useFormatter(), useViewer()];
  return (
    <>
      <PageHeader
        title={t("shell.nav.roles")}
        description={t(may.listRoles ? "people.rolesDescription" : "people.myRolesDescription")}
        actions={may.manageRoles && <CreateButton kind="role" />}
      />
      <NameList
        label={t("shell.nav.roles")}
        searchLabel={t("people.picker.search", { kind: "role" })}
        view={useView("roles", useListQuery(), { keepPrevious: true })}
        empty={
          <Empty icon={Tags} title={t("people.noRoles")}>
            {may.manageRoles && t("people.noRolesHint")}
          </Empty>
        }
        bulk={may.manageRoles && ((roles, clear) => <DropButton kind="role" names={roles} onDone={clear} />)}
        columns={[
          {
            header: t("common.name"),
            sortBy: "name",
            className: "xl:w-1/3",
            cell: ({ name, description, maxDays }) => (
              <>
                <div className="flex flex-wrap items-center gap-x-2">
                  <HolderLink kind="role" name={name} />
                  {maxDays !== null && <Badge>{t("people.requestableFor", { maxDays })}</Badge>}
                </div>
                {description && <p className="line-clamp-2 pl-5 text-xs wrap-anywhere text-muted">{description}</p>}
              </>
            ),
          },
          {
            header: t("common.members"),
            sortBy: "count",
            className: "tabular-nums",
            cell: ({ members }) => (members === null ? "—" : format.number(members)),
          },
          {
            header: t("common.owners"),
            className: "max-sm:hidden",
            cell: ({ owners }) => (
              <Sample {...owners}>
                {(name) => <HolderLink kind="user" name={name} plain={!may.listUsers} className="font-normal" />}
              </Sample>
            ),
          },
          {
            header: t("people.allows"),
            className: "max-md:hidden",
            cell: ({ allows }) => <Allowances {...allows} />,
          },
        ]}
      />
    </>
  );
}
