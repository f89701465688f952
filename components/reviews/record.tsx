"use client";

import { Download, Printer } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FullName } from "@/components/changes/holder-link";
import { useUrlState } from "@/components/data/use-url-state";
import { Button, LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import { Pagination, Table } from "@/components/ui/table";
import { Time, useTimeZone } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import { Allows } from "./allows";
import { Added } from "./member-list";
import { OutcomeBadge, Tally } from "./outcomes";
import type { ClosedDetails } from "./details";

export function RecordActions({ id }: ClosedDetails) {
  const t = useTranslations("reviews.record");
  return (
    <>
      <Button icon={Printer} onPress={() => window.print()}>
        {t("print")}
      </Button>
      <LinkButton download icon={Download} href={`/api/v1/review-record?id=${id}&fullNames=true`}>
        CSV
      </LinkButton>
    </>
  );
}

function Detail({ term, className, children }: { term: string; className?: string; children: ReactNode }) {
  return (
    <div className={className}>
      <dt className="text-xs text-muted">{term}</dt>
      <dd className="wrap-anywhere">{children}</dd>
    </div>
  );
}

function Decided({ decidedAt, by }: { decidedAt: number | null; by: string }) {
  const t = useTranslations("reviews.record");
  if (decidedAt === null) return null;
  const time = () => <Time at={decidedAt} />;
  return <span className="text-muted">{t.rich(by ? "atBy" : "at", { time, by })}</span>;
}

export function Record({ closing, lines, allows, owners, ...review }: ClosedDetails) {
  const [t, timeZone, [, setUrl]] = [useTranslations("reviews"), useTimeZone(), useUrlState()];
  const [{ rows, ...paging }, who] = [lines, namingBy(review.fullNames)];
  const decided = ({ decidedAt, decidedBy }: (typeof rows)[number]) => (
    <Decided decidedAt={decidedAt} by={who(decidedBy)} />
  );
  return (
    <div className="flex flex-col gap-6">
      <dl className="grid grid-cols-2 gap-x-6 gap-y-3 text-sm lg:grid-cols-4 print:grid-cols-4">
        <Detail term={t("record.started")}>
          <Time at={review.startedAt} />
        </Detail>
        <Detail term={t("due")}>
          <Time at={review.dueAt} />
        </Detail>
        <Detail term={t("record.closed")}>
          <Time at={closing.at} />
        </Detail>
        <Detail term={t("record.timeZone")}>{timeZone}</Detail>
        <Detail term={t("record.startedBy")}>{who(review.startedBy) || t("record.schedule")}</Detail>
        <Detail term={t("start.undecided")}>{t(review.removesUndecided ? "start.remove" : "start.keep")}</Detail>
        <Detail term={t("record.ending")}>{t(`ending.${closing.ending}`, { by: who(closing.by) })}</Detail>
        <Detail term={t("record.owners")}>{owners.map(who).join(", ") || "—"}</Detail>
        <Detail term={t("record.head")} className="col-span-full">
          <span className="font-mono text-xs">{review.head}</span>
        </Detail>
      </dl>
      {(closing.ending !== "roleDropped" || allows.total > 0) && (
        <Section title={t("record.allowed")}>
          <Allows {...allows} />
        </Section>
      )}
      {lines.total > 0 && (
        <Section title={t("members")}>
          <Tally {...closing.tally} />
          <Table
            label={t("members")}
            rows={rows}
            keyOf={(_, index) => String(index)}
            columns={[
              {
                header: t("member"),
                cell: (line) => (
                  <>
                    <div className="font-medium">
                      <FullName name={line.user} fullName={line.fullName} />
                    </div>
                    <div className="text-xs wrap-anywhere sm:hidden">
                      {decided(line)}
                      <p>{line.note}</p>
                    </div>
                  </>
                ),
              },
              { header: t("record.outcome"), cell: ({ outcome }) => <OutcomeBadge outcome={outcome} /> },
              { header: t("record.decided"), className: "max-sm:hidden", cell: decided },
              {
                header: t("added"),
                className: "max-sm:hidden",
                cell: ({ addedAt, addedBy }) => addedAt !== null && <Added addedAt={addedAt} by={who(addedBy)} />,
              },
              rows.some(({ note }) => note) && {
                header: t("record.note"),
                className: "min-w-32 wrap-anywhere max-sm:hidden",
                cell: ({ note }) => note,
              },
            ]}
          />
          <Pagination {...paging} onChange={(page) => setUrl({ part: page })} />
        </Section>
      )}
    </div>
  );
}
