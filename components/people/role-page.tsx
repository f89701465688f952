"use client";

import { Users } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { FormerHoldings, Holdings } from "@/components/audit/holdings";
import { useKept, useView } from "@/components/data/use-view";
import { GroupButton, GroupNotice } from "@/components/directory/role-group";
import { useSourceColumn } from "@/components/directory/use-source-column";
import { PrivilegeEditor } from "@/components/editor/privilege-editor";
import { HistoryList } from "@/components/history/history-list";
import { useViewer } from "@/components/shell/viewer";
import { Name } from "@/components/ui/name";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Tabs, type Tab } from "@/components/ui/tabs";
import { useFormatTime } from "@/components/ui/time";
import type { ViewOutput } from "@/lib/services/views";
import { DropButton } from "./holder-dialogs";
import { JoinButton, LeaveButton, MembershipActions, UntilText } from "./membership-dialogs";
import { NameList, useListQuery } from "./name-list";
import { Owners } from "./owners";
import { Person } from "./person";
import { RoleProfileButton } from "./profile-dialogs";

type Role = ViewOutput<"role">;

function Members({ name: role, may }: Role) {
  const [t, formatTime] = [useTranslations(), useFormatTime()];
  const view = useView("members", { role, ...useListQuery() }, { keepPrevious: true });
  const users = view.data?.rows.map(({ name }) => name) ?? [];
  const source = useSourceColumn({ role, users }, ({ name }: { name: string }) => ({ user: name, role }));
  return (
    <NameList
      label={t("common.members")}
      searchLabel={t("people.searchMembers")}
      view={view}
      empty={<Empty icon={Users} title={t("people.noMembers", { role })} />}
      actions={may.addMembers && <JoinButton role={role} />}
      bulk={
        may.removeMembers &&
        ((users, clear) => <LeaveButton pairs={users.map((user) => ({ user, role }))} onDone={clear} />)
      }
      columns={[
        {
          header: t("common.user"),
          sortBy: "name",
          cell: ({ name, profile, until }) => (
            <Person name={name} profile={profile}>
              {until !== null && <Badge className="sm:hidden">{t("reviews.until", { time: formatTime(until) })}</Badge>}
            </Person>
          ),
        },
        source,
        {
          header: t("people.membership.ends"),
          className: "max-sm:hidden",
          cell: ({ until }) => <UntilText until={until} />,
        },
        may.removeMembers && {
          header: t("common.actions"),
          hideHeader: true,
          cell: ({ name, until }) => <MembershipActions user={name} role={role} until={until} />,
        },
      ]}
    />
  );
}

function RoleTabs(role: Role) {
  const [t, viewer] = [useTranslations(), useViewer()];
  const { name, members, owners, may } = role;
  const unlisted = <Empty icon={Users} title={t("people.membersUnlisted")} action={<JoinButton role={name} />} />;
  const people: Tab | false = (members !== null || may.addMembers) && {
    id: "members",
    label: t("common.members"),
    count: members,
    content: members === null ? unlisted : <Members {...role} />,
  };
  const privileges: Tab | false = (may.inspect || viewer.may.grant) && {
    id: "privileges",
    label: t("common.privileges"),
    keep: true,
    content: <PrivilegeEditor holder={{ kind: "role", name }} />,
  };
  return (
    <Tabs
      label={name}
      tabs={[
        ...(role.isOwner && !viewer.may.grant ? [people, privileges] : [privileges, people]),
        owners !== null && {
          id: "owners",
          label: t("common.owners"),
          count: owners.length,
          content: <Owners {...role} owners={owners} />,
        },
        { id: "history", label: t("shell.nav.history"), content: <HistoryList role={name} /> },
        may.inspect && {
          id: "past",
          label: t("audit.past.tab"),
          content: <Holdings holder={{ kind: "role", name }} />,
        },
      ]}
    />
  );
}

export function RolePage({ name }: { name: string }) {
  const [t, viewer, router] = [useTranslations(), useViewer(), useRouter()];
  const view = useKept(useView("role", { name }));
  const { group = null, mayName } = useView("roleGroup", { role: name }).data ?? {};
  const parent = viewer.may.listRoles || view.data?.isOwner ? "roles" : viewer.may.grant ? "grant" : "home";
  return (
    <>
      <PageHeader
        parent={{ href: `/${parent}`, label: t(`shell.nav.${parent}`) }}
        title={
          <>
            <Name>{name}</Name>
            {view.data?.isOwner && <Badge tone="accent">{t("people.youOwn")}</Badge>}
            {view.data?.maxDays && <Badge>{t("people.requestableFor", { maxDays: view.data.maxDays })}</Badge>}
          </>
        }
        description={view.data?.description && <span className="wrap-anywhere">{view.data.description}</span>}
        actions={
          view.data?.may.manage && (
            <>
              <RoleProfileButton {...view.data} />
              {mayName && <GroupButton role={name} group={group} />}
              <DropButton kind="role" names={[name]} onDone={() => router.replace("/roles")} />
            </>
          )
        }
      />
      {group && <GroupNotice group={group} />}
      <Loaded view={view}>{(role) => <RoleTabs {...role} />}</Loaded>
      <FormerHoldings holder={{ kind: "role", name }} refusal={view.refusal} />
    </>
  );
}
