"use client";

import { Ellipsis, KeyRound, Tags } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { changePassword } from "@/app/actions/account";
import { SignIns } from "@/components/account/sign-ins";
import { usePasswordFields } from "@/components/account/password-fields";
import { WaysIn } from "@/components/account/ways-in";
import { AuditorButton } from "@/components/audit/auditor";
import { FormerHoldings, Holdings } from "@/components/audit/holdings";
import { FullName, HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { useKept, useView } from "@/components/data/use-view";
import { useSourceColumn } from "@/components/directory/use-source-column";
import { PrivilegeEditor } from "@/components/editor/privilege-editor";
import { PasswordLinksButton } from "@/components/links/password-links-button";
import { HistoryList } from "@/components/history/history-list";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { useToast } from "@/components/ui/toast";
import { VOCABULARIES } from "@/lib/core/model/privilege";
import type { ViewOutput } from "@/lib/services/views";
import { DropButton } from "./holder-dialogs";
import { JoinButton, MembershipActions, UntilText } from "./membership-dialogs";
import { ProfileLine } from "./person";
import { ProfileButton } from "./profile-dialogs";
import { SuspendButton, SuspendedNotice } from "./suspension";
import { RenameButton } from "./rename-button";

type User = ViewOutput<"user">;

function PasswordDialog({ user, onClose }: { user: string; onClose: () => void }) {
  const [t, viewer, toast, named] = [useTranslations(), useViewer(), useToast(), useNamed(user)];
  const { run, isPending, refusal } = useAction(changePassword, () => {
    toast(t("account.password.changed"));
    onClose();
  });
  const { fields, submit } = usePasswordFields(user, user === viewer.name, viewer.passwordMinLength, refusal);
  return (
    <Dialog
      title={t("people.passwordOf", { user: named })}
      onClose={onClose}
      submit={{ label: t("people.setPassword"), run: () => submit(run), isPending }}
    >
      <p className="text-sm text-muted">{t("people.setPasswordHint")}</p>
      {fields}
    </Dialog>
  );
}

function Roles({ name, memberships, may }: User) {
  const [t, named] = [useTranslations(), useNamed(name)];
  const source = useSourceColumn({ users: [name] }, ({ role }: { role: string }) => ({ user: name, role }));
  const add = may.addRoles && <JoinButton users={[name]} />;
  if (!memberships?.length) return <Empty icon={Tags} title={t("people.inNoRole", { user: named })} action={add} />;
  return (
    <div className="flex flex-col gap-3">
      {add && <div className="self-end">{add}</div>}
      <Table
        label={t("shell.nav.roles")}
        rows={memberships}
        keyOf={({ role }) => role}
        columns={[
          {
            header: t("common.role"),
            cell: ({ role, mayOpen }) => <HolderLink kind="role" name={role} plain={!mayOpen} />,
          },
          source,
          { header: t("people.membership.ends"), cell: ({ until }) => <UntilText until={until} /> },
          {
            header: t("common.actions"),
            hideHeader: true,
            cell: ({ role, until, mayRemove }) =>
              mayRemove && <MembershipActions user={name} role={role} until={until} />,
          },
        ]}
      />
    </div>
  );
}

/** What is seldom done to a user waits behind "More", so that the page is about their rights. */
function Actions({ name, profile, may }: User) {
  const [t, viewer, router] = [useTranslations(), useViewer(), useRouter()];
  const [showsAll, setShowsAll] = useState(false);
  const maySuspend = may.suspend && !profile?.suspended;
  // Renaming takes the same right as setting the password.
  const mayRename = may.setPassword && VOCABULARIES[viewer.generation].renamesUsers;
  return (
    <div className="contents max-sm:[&_svg]:hidden">
      {may.editProfile && profile && <ProfileButton name={name} profile={profile} />}
      {may.setPassword && (
        <DialogButton icon={KeyRound} label={t("people.setPassword")}>
          {(close) => <PasswordDialog user={name} onClose={close} />}
        </DialogButton>
      )}
      {may.setPassword && name !== viewer.name && <PasswordLinksButton users={[name]} />}
      {(may.markAuditor || maySuspend || mayRename || may.drop) && (
        <Button variant="ghost" icon={Ellipsis} aria-expanded={showsAll} onPress={() => setShowsAll(!showsAll)}>
          {t("people.moreActions")}
        </Button>
      )}
      {showsAll && (
        <>
          {may.markAuditor && <AuditorButton name={name} isAuditor={profile?.auditor === true} />}
          {maySuspend && <SuspendButton users={[name]} />}
          {mayRename && <RenameButton user={name} />}
          {may.drop && <DropButton kind="user" names={[name]} onDone={() => router.replace("/users")} />}
        </>
      )}
    </div>
  );
}

export function UserPage({ name }: { name: string }) {
  const [t, viewer] = [useTranslations(), useViewer()];
  const view = useKept(useView("user", { name }));
  const [may, profile] = [view.data?.may, view.data?.profile];
  const parent = viewer.may.listUsers ? "users" : viewer.may.grant && "grant";
  return (
    <>
      <PageHeader
        parent={parent && { href: `/${parent}`, label: t(`shell.nav.${parent}`) }}
        title={
          <>
            <FullName name={name} fullName={profile?.fullName} />
            {view.data?.isAdmin && <Badge tone="accent">{t("people.admin")}</Badge>}
            {profile?.auditor && <Badge>{t("people.attribute.auditor")}</Badge>}
          </>
        }
        description={profile && <ProfileLine profile={profile} />}
        actions={view.data && <Actions {...view.data} />}
      />
      {profile?.suspended && <SuspendedNotice user={name} mayRestore={may?.suspend === true} />}
      <Loaded view={view}>
        {(user) => (
          <Tabs
            label={name}
            tabs={[
              (user.may.inspect || viewer.may.grant) && {
                id: "privileges",
                label: t("common.privileges"),
                keep: true,
                content: <PrivilegeEditor holder={{ kind: "user", name }} />,
              },
              user.memberships !== null &&
                !user.isAdmin && {
                  id: "roles",
                  label: t("shell.nav.roles"),
                  count: user.memberships.length,
                  content: <Roles {...user} />,
                },
              { id: "history", label: t("shell.nav.history"), content: <HistoryList user={name} /> },
              user.may.inspect && {
                id: "past",
                label: t("audit.past.tab"),
                content: <Holdings holder={{ kind: "user", name }} />,
              },
              user.may.endSignIns && {
                id: "sign-ins",
                label: t("account.signIns.title"),
                content: (
                  <div className="flex flex-col gap-4">
                    <WaysIn user={name} />
                    <SignIns user={name} />
                  </div>
                ),
              },
            ]}
          />
        )}
      </Loaded>
      <FormerHoldings holder={{ kind: "user", name }} refusal={view.refusal} />
    </>
  );
}
