"use client";

import { useTranslations } from "next-intl";
import { useSay } from "@/components/data/use-say";
import { Code } from "@/components/ui/code";
import { Fact } from "@/components/ui/fact";
import { Badge } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import type { Run } from "@/lib/services/directory/runs";
import type { ViewOutput } from "@/lib/services/views";

export type Described = NonNullable<ViewOutput<"directory">>;

const TONES = { done: "accent", held: "warning", failed: "danger" } as const;

function LastRun({ at, by, outcome, why, summary }: Run) {
  const [t, say] = [useTranslations("directory"), useSay()];
  const did = summary.length > 0 ? summary.map((each) => say(each)).join(" · ") : outcome === "done" && t("nothing");
  const note = (
    <>
      {why && <span className="block wrap-anywhere text-ink">{say(why)}</span>}
      {outcome === "held" && t("ifConfirmed")} {did}
    </>
  );
  return (
    <Fact name={t("lastRun")} note={note}>
      <Badge tone={TONES[outcome]}>{t(`outcome.${outcome}`)}</Badge>
      <Time at={at} to="second" />
      {by && <span className="text-muted">{t("by", { user: by })}</span>}
    </Fact>
  );
}

export function DirectoryFacts({ url, base, isEncrypted, roles, everySeconds: seconds, ...runs }: Described) {
  const [t, { lastRun, succeededAt }] = [useTranslations("directory"), runs];
  const every = seconds && (seconds % 60 ? t("every", { seconds }) : t("everyMinutes", { minutes: seconds / 60 }));
  return (
    <dl className="divide-y rounded-lg border">
      <Fact name={t("address")}>
        <Code>{url}</Code>
        <Code>{base}</Code>
        <Badge tone={isEncrypted ? "neutral" : "warning"}>{isEncrypted ? "TLS" : t("plain")}</Badge>
      </Fact>
      <Fact name={t("roles")}>{t("roleCount", { count: roles })}</Fact>
      <Fact name={t("timed")}>{every ?? t("notStarted")}</Fact>
      {lastRun ? (
        <LastRun {...lastRun} by={namingBy(runs.fullNames)(lastRun.by)} />
      ) : (
        <Fact name={t("lastRun")}>{t("never")}</Fact>
      )}
      {succeededAt !== null && lastRun?.outcome !== "done" && (
        <Fact name={t("succeeded")}>
          <Time at={succeededAt} to="second" />
        </Fact>
      )}
    </dl>
  );
}
