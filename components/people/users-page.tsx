"use client";

import { useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { PasswordLinksButton } from "@/components/links/password-links-button";
import { useViewer } from "@/components/shell/viewer";
import { Code } from "@/components/ui/code";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { FirstSteps } from "./first-steps";
import { CreateButton, DropButton } from "./holder-dialogs";
import { JoinButton } from "./membership-dialogs";
import { NameList, Sample, useListQuery } from "./name-list";

export function UsersPage() {
  const [t, { may, isAdmin, consoleAccount }] = [useTranslations(), useViewer()];
  return (
    <>
      <PageHeader
        title={t("shell.nav.users")}
        description={t("people.usersDescription")}
        actions={may.manageUsers && <CreateButton kind="user" />}
      />
      {isAdmin && <FirstSteps />}
      <NameList
        label={t("shell.nav.users")}
        searchLabel={t("people.picker.search", { kind: "user" })}
        view={useView("users", useListQuery(), { keepPrevious: true })}
        empty={null}
        bulk={(users, clear) => (
          <>
            {may.manageRoles && <JoinButton users={users} onDone={clear} />}
            <PasswordLinksButton users={users} />
            <DropButton kind="user" names={users} onDone={clear} />
          </>
        )}
        columns={[
          {
            header: t("common.name"),
            sortBy: "name",
            className: "xl:w-1/4",
            cell: (user) => (
              <span className="flex items-center gap-x-2 max-xl:flex-wrap">
                <HolderLink kind="user" name={user.name} />
                {user.isAdmin && <Badge tone="accent">{t("people.admin")}</Badge>}
                {user.name === consoleAccount && <Badge>{t("people.consoleAccount")}</Badge>}
              </span>
            ),
          },
          {
            header: t("shell.nav.roles"),
            sortBy: "count",
            cell: ({ roles }) => (
              <Sample {...roles}>
                {(name) => <HolderLink kind="role" name={name} plain={!may.manageRoles} className="font-normal" />}
              </Sample>
            ),
          },
          {
            header: t("people.ownGrants"),
            className: "max-md:hidden",
            cell: (user) =>
              user.isAdmin ? (
                t("people.everything")
              ) : (
                <Sample {...user.reach}>{(place) => <Code>{place}</Code>}</Sample>
              ),
          },
        ]}
      />
    </>
  );
}
