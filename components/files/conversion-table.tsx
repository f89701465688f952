"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useSay } from "@/components/data/use-say";
import { Code } from "@/components/ui/code";
import { LongTable } from "@/components/ui/long-table";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Select } from "@/components/ui/select";
import type { Mark } from "@/lib/core/plan/upgrade";
import type { MarkedConversion } from "@/lib/services/files/reply";

const TONES = { wider: "danger", narrower: "warning", dropped: "warning" } as const;
const FILTERS = ["all", "wider", "narrower", "dropped"] as const;

function Grants({ grants }: { grants: readonly { privilege: string; path: string }[] }) {
  const paths = [...new Set(grants.map(({ path }) => path))];
  const namesAt = (at: string): string =>
    grants.flatMap(({ privilege, path }) => (path === at ? privilege : [])).join(", ");
  return [...new Set(paths.map(namesAt))].map((names) => (
    <div key={names} className="flex flex-col">
      <Code className="font-medium wrap-normal!">{names}</Code>
      {paths.flatMap((path) =>
        namesAt(path) === names ? (
          <Code key={path} className="text-muted">
            {path}
          </Code>
        ) : (
          []
        ),
      )}
    </div>
  ));
}

function Marks({ marks }: MarkedConversion) {
  const [t, say] = [useTranslations("files.mark"), useSay()];
  if (marks.length === 0) return <Badge>{t("same")}</Badge>;
  return [...new Set(marks.map(({ mark }) => mark))].map((kind) => (
    <p key={kind} className="py-0.5 text-xs text-muted">
      <Badge tone={TONES[kind]} className="mr-1.5">
        {t(kind)}
      </Badge>
      {marks.flatMap((each) => (each.mark === kind ? say(each) : [])).join(" ")}
    </p>
  ));
}

/** Each old grant beside what it becomes. */
export function ConversionTable({ conversions, count }: { conversions: readonly MarkedConversion[]; count: number }) {
  const t = useTranslations();
  const [filter, setFilter] = useState<Mark | "all">("all");
  const having = (wanted: Mark | "all") =>
    conversions.filter(({ marks }) => wanted === "all" || marks.some(({ mark }) => mark === wanted));
  const options = FILTERS.map((value) => ({ value, count: having(value).length }))
    .filter((option) => option.count > 0)
    .map(({ value, count }) => ({ value, label: `${t(`files.mark.${value}`)} (${count})` }));
  return (
    <Section
      title={t("files.upgrade.table")}
      description={t("files.upgrade.counts", {
        wider: having("wider").length,
        narrower: having("narrower").length,
        dropped: having("dropped").length,
      })}
      actions={
        <Select label={t("files.upgrade.show")} hideLabel value={filter} options={options} onChange={setFilter} />
      }
    >
      <LongTable
        label={t("files.upgrade.table")}
        rows={having(filter)}
        size={25}
        columns={[
          { header: t("files.import.line"), cell: ({ line }) => line, className: "w-14 text-muted tabular-nums" },
          {
            header: t("files.upgrade.holder"),
            cell: ({ holder, op }) => (
              <div className="flex flex-col items-start">
                <HolderLink {...holder} plain />
                {op === "revoke" && <Badge>{t("files.upgrade.revoked")}</Badge>}
              </div>
            ),
          },
          { header: t("files.upgrade.before"), cell: (old) => <Grants grants={[old]} />, className: "min-w-44" },
          {
            header: t("files.upgrade.after"),
            cell: ({ becomes }) =>
              becomes.length > 0 ? (
                <Grants grants={becomes} />
              ) : (
                <span className="text-muted">{t("files.upgrade.nothing")}</span>
              ),
            className: "min-w-44",
          },
          { header: t("files.upgrade.difference"), cell: (row) => <Marks {...row} />, className: "w-2/5 min-w-64" },
        ]}
      />
      {count > conversions.length && (
        <p className="text-sm text-muted">{t("files.upgrade.more", { count: count - conversions.length })}</p>
      )}
    </Section>
  );
}
