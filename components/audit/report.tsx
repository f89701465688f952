"use client";

import { Download, FileText, Printer } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import type { ReactNode } from "react";
import { FindingItem } from "@/components/access/finding-item";
import { FullName } from "@/components/changes/holder-link";
import { withQuery } from "@/components/data/hrefs";
import { useView } from "@/components/data/use-view";
import { EntrySource, EntryText, linesOf } from "@/components/history/entry-text";
import { Button, LinkButton } from "@/components/ui/button";
import { More } from "@/components/ui/more";
import { Name } from "@/components/ui/name";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Time, useFormatTime, useTimeZone } from "@/components/ui/time";
import { isoTime } from "@/lib/core/model/time";
import { namingBy } from "@/lib/core/rules/profile";
import type { Entry } from "@/lib/services/history/entry";
import type { ViewOutput } from "@/lib/services/views";
import { Verified } from "./record";
import { Fate, GrantThen, StretchText } from "./then";
import { PastAnswer, TimesForm, useAskedTime } from "./when";

type Contents = ViewOutput<"report">;

const LINES_OF_AN_ENTRY = 3;
const TONES = { done: "accent", late: "warning", missed: "danger", open: "neutral", stopped: "neutral" } as const;

function Part({
  title,
  of,
  children,
}: {
  title: string;
  of: { first: readonly unknown[]; total: number };
  children: ReactNode;
}) {
  const t = useTranslations("audit.report");
  const more = of.total - of.first.length;
  return (
    <Section title={title}>
      {of.total === 0 ? <p className="text-sm text-muted">{t("none")}</p> : children}
      {more > 0 && <p className="text-sm text-muted">{t("more", { count: more })}</p>}
    </Section>
  );
}

function Entries({ entries }: { entries: readonly Entry[] }) {
  return (
    <ol className="divide-y rounded-lg border">
      {entries.map((entry) => (
        <li key={entry.id} className="grid break-inside-avoid gap-x-4 px-3 py-2 sm:grid-cols-[9rem_1fr]">
          <div className="text-xs leading-5 text-muted">
            <Time at={entry.at} />
          </div>
          <div className="flex min-w-0 flex-col gap-1">
            <EntryText entry={entry} limit={LINES_OF_AN_ENTRY} />
            <More
              as="p"
              className="pl-5.5 text-sm"
              count={Math.max(0, linesOf(entry.changes).length - LINES_OF_AN_ENTRY) + entry.more}
            />
            <EntrySource {...entry} />
          </div>
        </li>
      ))}
    </ol>
  );
}

function Powerful({ powerful }: Contents) {
  const t = useTranslations();
  return (
    <Part title={t("audit.report.powerful")} of={powerful}>
      <Table
        label={t("audit.report.powerful")}
        rows={powerful.first}
        keyOf={(_, i) => String(i)}
        columns={[
          {
            header: t("common.user"),
            cell: (row) => (
              <>
                <FullName {...row} /> <Fate {...row} />
              </>
            ),
          },
          {
            header: t("access.who.through"),
            cell: ({ via }) => via.map((grant, i) => <GrantThen key={i} grant={grant} />),
          },
          { header: t("audit.report.held"), cell: (row) => <StretchText {...row} /> },
        ]}
      />
    </Part>
  );
}

function Reviews({ reviews, fullNames }: Contents) {
  const [t, who] = [useTranslations(), namingBy(fullNames)];
  return (
    <Part title={t("shell.nav.reviews")} of={reviews}>
      <Table
        label={t("shell.nav.reviews")}
        rows={reviews.first}
        keyOf={({ id }) => String(id)}
        columns={[
          {
            header: t("common.role"),
            cell: ({ id, role }) => (
              <Link href={`/reviews/${id}`} prefetch={false} className="font-medium hover:underline">
                <Name>{role}</Name>
              </Link>
            ),
          },
          {
            header: t("reviews.record.outcome"),
            cell: ({ result }) => <Badge tone={TONES[result]}>{t(`audit.report.result.${result}`)}</Badge>,
          },
          { header: t("reviews.due"), cell: ({ dueAt }) => <Time at={dueAt} /> },
          {
            header: t("reviews.record.closed"),
            cell: ({ closedAt, by }) =>
              closedAt !== null && (
                <>
                  <Time at={closedAt} /> {who(by)}
                </>
              ),
          },
        ]}
      />
    </Part>
  );
}

function Printed(report: Contents) {
  const [t, formatTime, timeZone] = [useTranslations("audit.report"), useFormatTime(), useTimeZone()];
  const { from, to, madeAt, record, actors, changes, outside, findings } = report;
  const who = namingBy(report.fullNames);
  const byWhom = actors.map(({ actor, count }) => t("by", { actor: who(actor) || t("console"), count }));
  return (
    <article className="flex flex-col gap-6">
      <Section
        title={t("title", { from: formatTime(from), to: formatTime(to) })}
        description={t("made", { time: formatTime(madeAt), timeZone })}
        actions={
          <>
            <Button icon={Printer} onPress={() => window.print()}>
              {t("print")}
            </Button>
            <LinkButton
              download
              icon={Download}
              href={withQuery("/api/v1/report.csv", { from: isoTime(from), to: isoTime(to) })}
            >
              CSV
            </LinkButton>
          </>
        }
      >
        <Verified {...record} />
        <p className="text-sm wrap-anywhere">
          <span className="text-muted">{t("head")}</span> <span className="font-mono text-xs">{record.head}</span>
        </p>
      </Section>
      <Powerful {...report} />
      <Reviews {...report} />
      <Part title={t("findings")} of={findings}>
        <ul className="divide-y rounded-lg border">
          {findings.first.map((finding, i) => (
            <FindingItem key={i} finding={finding} members={null} remedy={[]} />
          ))}
        </ul>
      </Part>
      <Part title={t("outside")} of={outside}>
        <Entries entries={outside.first} />
      </Part>
      <Part title={t("changes")} of={changes}>
        <p className="text-sm wrap-anywhere">{byWhom.join(" · ")}</p>
        <Entries entries={changes.first} />
      </Part>
    </article>
  );
}

/** One report for a period, to print. */
export function Report() {
  const [t, from, to] = [useTranslations("audit.report"), useAskedTime("from"), useAskedTime("to")];
  const view = useView("report", { from: from ?? 0, to }, { enabled: from !== undefined });
  return (
    <div className="flex flex-col gap-5">
      <TimesForm keys={["from", "to"]} />
      {from === undefined ? (
        <Empty icon={FileText} title={t("pick")}>
          {t("pickHint")}
        </Empty>
      ) : (
        <PastAnswer view={view}>{(report) => <Printed {...report} />}</PastAnswer>
      )}
    </div>
  );
}
