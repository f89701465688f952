"use client";

import { Flag, KeyRound } from "lucide-react";
import { useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { Preferences } from "@/components/shell/preferences";
import { useViewer } from "@/components/shell/viewer";
import { LinkButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { Badge, Notice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { useFormatTime } from "@/components/ui/time";
import type { Grant } from "@/lib/core/model/change";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { showPath } from "@/lib/core/model/scope";
import { withFullName } from "@/lib/core/rules/profile";
import { EndEveryone, SignIns } from "./sign-ins";
import { WaysIn } from "./ways-in";

function Privileges({ grants }: { grants: readonly Grant[] }) {
  const t = useTranslations();
  if (grants.length === 0) return <Empty title={t("account.noPrivileges")}>{t("account.noPrivilegesHint")}</Empty>;
  const source = ({ holder }: Grant) => (holder.kind === "role" ? <HolderLink {...holder} /> : t("account.own"));
  return (
    <Table
      label={t("common.privileges")}
      rows={grants}
      keyOf={(_, index) => String(index)}
      columns={[
        {
          header: t("common.privilege"),
          className: "max-sm:break-keep",
          cell: ({ privilege, grantOption }) => (
            <>
              <span className="flex flex-wrap items-center gap-x-2 font-medium">
                {t(`core.privilege.${privilege}.name`)}
                {grantOption && (
                  <Badge>
                    <Flag aria-hidden className="size-3" />
                    {t("account.mayPassOn")}
                  </Badge>
                )}
              </span>
              <span className="text-xs text-muted max-sm:hidden">{t(`core.privilege.${privilege}.allows`)}</span>
            </>
          ),
        },
        {
          header: t("common.path"),
          cell: (grant) => (
            <>
              {isGlobalPrivilege(grant.privilege) ? t("account.everywhere") : <Code>{showPath(grant.path)}</Code>}
              <div className="text-xs text-muted sm:hidden">{source(grant)}</div>
            </>
          ),
        },
        { header: t("account.source"), className: "max-sm:hidden", cell: source },
      ]}
    />
  );
}

export function AccountPage() {
  const [t, viewer, formatTime] = [useTranslations(), useViewer(), useFormatTime()];
  const memberships = useView("user", { name: viewer.name }).data?.memberships ?? [];
  const grants = useView("myGrants", {});
  return (
    <>
      <PageHeader
        title={t("shell.nav.account")}
        description={
          <span className="wrap-anywhere">
            {t("account.signedInAs", { user: withFullName(viewer.name, viewer.fullName) })}
          </span>
        }
        actions={
          <LinkButton href="/account/password" variant="primary" icon={KeyRound}>
            {t("account.password.title")}
          </LinkButton>
        }
      />
      <div className="flex flex-col gap-8">
        {memberships.length > 0 && (
          <Section title={t("account.roles")}>
            <ul className="flex flex-wrap gap-2 text-sm">
              {memberships.map(({ role, until }) => (
                <li key={role} className="flex flex-wrap items-center gap-x-2 rounded-lg border px-3 py-1.5">
                  <HolderLink kind="role" name={role} />
                  {until !== null && <Badge tone="warning">{t("common.until", { time: formatTime(until) })}</Badge>}
                </li>
              ))}
            </ul>
          </Section>
        )}
        <Section title={t("account.privileges")}>
          {viewer.isAdmin ? (
            <Notice>{t("account.admin")}</Notice>
          ) : (
            <Loaded view={grants}>{(data) => <Privileges grants={data} />}</Loaded>
          )}
        </Section>
        <Section title={t("account.waysIn")}>
          <WaysIn user={viewer.name} />
        </Section>
        <Section
          title={t("account.signIns.mine")}
          description={t("account.signIns.description")}
          actions={viewer.isAdmin && <EndEveryone />}
        >
          <SignIns user={viewer.name} />
        </Section>
        <Section title={t("account.preferences")}>
          <div className="flex gap-2">
            <Preferences spelledOut />
          </div>
        </Section>
      </div>
    </>
  );
}
