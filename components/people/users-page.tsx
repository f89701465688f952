"use client";

import { SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { PasswordLinksButton } from "@/components/links/password-links-button";
import { useViewer } from "@/components/shell/viewer";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Allowances } from "./allowances";
import { FirstSteps } from "./first-steps";
import { CreateButton, DropButton } from "./holder-dialogs";
import { JoinButton } from "./membership-dialogs";
import { NameList, Sample } from "./name-list";
import { Person } from "./person";
import { SuspendButton } from "./suspension";
import { UserFilters } from "./user-filters";
import { usersQuery } from "./users-query";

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
        view={useView("users", usersQuery(useUrlState()[0]), { keepPrevious: true })}
        empty={<Empty icon={SearchX} title={t("people.filter.none")} />}
        actions={may.listUsers && <UserFilters />}
        bulk={
          may.manageUsers &&
          ((users, clear) => (
            <>
              {may.manageRoles && <JoinButton users={users} onDone={clear} />}
              <PasswordLinksButton users={users} />
              <SuspendButton users={users} onDone={clear} />
              <DropButton kind="user" names={users} onDone={clear} />
            </>
          ))
        }
        columns={[
          {
            header: t("common.name"),
            sortBy: "name",
            className: "xl:w-2/5",
            cell: (user) => (
              <Person name={user.name} profile={user.profile}>
                {user.isAdmin && <Badge tone="accent">{t("people.admin")}</Badge>}
                {user.name === consoleAccount && <Badge>{t("people.consoleAccount")}</Badge>}
              </Person>
            ),
          },
          {
            header: t("shell.nav.roles"),
            sortBy: "count",
            cell: ({ roles }) => (
              <Sample {...roles}>
                {(name) => <HolderLink kind="role" name={name} plain={!may.listRoles} className="font-normal" />}
              </Sample>
            ),
          },
          {
            header: t("people.ownGrants"),
            className: "max-md:hidden",
            cell: (user) => (user.isAdmin ? t("people.everything") : <Allowances {...user.allows} />),
          },
        ]}
      />
    </>
  );
}
