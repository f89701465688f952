"use client";

import { useTranslations } from "next-intl";
import { GrantText, RICH } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { CommandsDialog } from "@/components/changes/preview-dialog";
import { useNamed } from "@/components/data/use-profile";
import { useViewer } from "@/components/shell/viewer";
import { LinkButton } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import type { Finding } from "@/lib/core/analysis/findings";
import type { FindingRow } from "@/lib/services/access/findings";
import { Code } from "@/components/ui/code";
import { whoCanHref } from "./who-can-href";
import { isScope, showPath } from "@/lib/core/model/scope";

const TONES = {
  defaultPassword: "danger",
  conflict: "danger",
  escalates: "danger",
  runsCode: "warning",
  writesEverywhere: "warning",
  viewOpens: "warning",
  matchesNothing: "neutral",
  needless: "neutral",
  emptyRole: "neutral",
} as const;

function Subject({ finding }: { finding: Finding }) {
  const { admin } = useViewer();
  if (finding.kind === "defaultPassword") return <HolderLink kind="user" name={admin} />;
  if (finding.kind === "conflict") return <HolderLink kind="user" name={finding.user} />;
  if (finding.kind === "emptyRole") return <HolderLink kind="role" name={finding.role} />;
  if (finding.kind === "viewOpens") return <Code>{showPath(finding.view)}</Code>;
  return (
    <>
      <HolderLink {...finding.grant.holder} />
      <span className="min-w-0">
        <GrantText grant={finding.grant} />
      </span>
    </>
  );
}

function Reason({ finding }: { finding: Finding }) {
  const t = useTranslations("access.findings.reason");
  const names = useNamed(...(finding.kind === "viewOpens" ? finding.users : []));
  switch (finding.kind) {
    case "defaultPassword":
      return t(finding.kind);
    case "conflict":
      return t(finding.kind, { rule: finding.rule });
    case "emptyRole":
      return t(finding.kind, { lacks: finding.lacks });
    case "viewOpens":
      return t.rich(finding.kind, {
        ...RICH,
        pattern: finding.pattern,
        names,
        more: String(finding.hasMore),
      });
    case "writesEverywhere":
      return t(isScope(finding.grant.path) ? "writesEveryTable" : finding.kind, { privilege: finding.grant.privilege });
    case "matchesNothing":
      if (isScope(finding.grant.path)) return t("noSuchName");
      return t(finding.kind, { isBranch: String(finding.isBranch) });
    case "needless":
      return t.rich(finding.kind, {
        ...RICH,
        ...finding.wider.holder,
        own: String(finding.wider.holder.kind === finding.grant.holder.kind),
        grant: () => <GrantText grant={finding.wider} />,
      });
    default:
      return t(finding.kind, { privilege: finding.grant.privilege });
  }
}

/** One finding with its reason, whom it reaches, and its fix if the viewer may make it. */
export function FindingItem({ finding, members, remedy }: FindingRow) {
  const [t, viewer] = [useTranslations("access.findings"), useViewer()];
  const fix = t(`fix.${remedy.at(-1)?.type ?? "ungrant"}`);
  const isRisk = TONES[finding.kind] !== "neutral";
  const names = useNamed(...((isRisk && members?.first) || []));
  return (
    <li className="flex items-start gap-x-4 gap-y-2 px-3 py-2.5 text-sm max-sm:flex-col sm:items-center">
      <div className="flex min-w-0 flex-1 flex-col gap-0.5">
        <p className="flex flex-wrap items-center gap-x-2.5">
          <Badge tone={TONES[finding.kind]}>{t(`kind.${finding.kind}`)}</Badge>
          <Subject finding={finding} />
        </p>
        <p className="wrap-anywhere text-muted">
          <Reason finding={finding} />{" "}
          {isRisk &&
            members &&
            t("members", {
              total: members.total,
              names,
              more: members.total - members.first.length,
            })}
        </p>
      </div>
      {/* The console may not change the password that it connects with. The banner above says what to do. */}
      {finding.kind === "defaultPassword" && viewer.consoleAccount !== viewer.admin && (
        <LinkButton small href="/account/password">
          {t("fix.password")}
        </LinkButton>
      )}
      {finding.kind === "viewOpens" && (
        <LinkButton small href={whoCanHref(finding.view)}>
          {t("fix.whoCan")}
        </LinkButton>
      )}
      {remedy.length > 0 && (
        <DialogButton small label={fix}>
          {(close) => <CommandsDialog title={fix} commands={remedy} onClose={close} />}
        </DialogButton>
      )}
    </li>
  );
}
