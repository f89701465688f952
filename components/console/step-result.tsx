"use client";

import { useTranslations } from "next-intl";
import { SimulationResult } from "@/components/access/simulation-result";
import { ChangeItem, RICH } from "@/components/changes/change-text";
import { useNamed } from "@/components/data/use-profile";
import { useSay } from "@/components/data/use-say";
import { Code } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import { Badge, Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { DONE } from "@/lib/core/model/reasons";
import type { Step } from "@/lib/services/console/script";

function positionIn(script: string, offset: number): { line: number; column: number } {
  const lines = script.slice(0, offset).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function Outcome({ step, script }: { step: Step; script: string }) {
  const [t, say] = [useTranslations(), useSay()];
  const user = useNamed(step.kind === "judged" ? step.user : undefined);
  switch (step.kind) {
    case "simulated":
      return <SimulationResult simulation={step.simulation} />;
    case "judged": {
      const { allowed, shown, isFiltered } = step;
      const outcome = !allowed ? "refused" : isFiltered ? "filtered" : "allowed";
      return (
        <p className="text-sm">
          {t.rich(`access.simulation.${outcome}`, { ...RICH, user, shown })}{" "}
          <span className="text-muted">{t("console.brief")}</span>
        </p>
      );
    }
    case "switched":
      return <p className="text-sm text-muted">{t(`console.dialect.${step.dialect}`)}</p>;
    case "refused":
      return (
        <Notice tone="danger">
          <p>{say(step.refusal)}</p>
          <p className="text-xs">{t("console.position", positionIn(script, step.refusal.span?.from ?? 0))}</p>
        </Notice>
      );
    case "listed": {
      const { columns, rows } = step.table;
      return (
        <>
          {rows.length > 0 && (
            <Table
              label={step.sql}
              rows={rows}
              keyOf={(_, i) => String(i)}
              columns={columns.map((header, i) => ({
                header,
                cell: (row: (typeof rows)[number]) => <Code>{String(row[i])}</Code>,
                className: "h-8!",
              }))}
            />
          )}
          <p className="text-xs text-muted">
            {t(step.total > rows.length ? "console.cut" : "console.rows", { shown: rows.length, total: step.total })}
          </p>
        </>
      );
    }
    case "changed":
      return (
        <>
          {step.total === 0 ? (
            <p className="text-sm text-muted">{t("console.unchanged")}</p>
          ) : (
            <ul className="flex flex-col gap-1 text-sm">
              {step.changes.map((change, i) => (
                <ChangeItem key={i} change={change} fullName={step.fullNames[i]} />
              ))}
              <More count={step.total - step.changes.length} />
            </ul>
          )}
          {step.notes.map((note, i) => (
            <Notice key={i}>{say(note)}</Notice>
          ))}
        </>
      );
  }
}

/** One statement with its result code and what came of it. */
export function StepResult({ step, script }: { step: Step; script: string }) {
  return (
    <li className="flex flex-col gap-2 py-3">
      <p className="flex items-start gap-2 text-sm">
        {step.kind === "refused" && <Badge tone="danger">{step.refusal.code}</Badge>}
        {(step.kind === "listed" || step.kind === "changed") && <Badge tone="accent">{DONE}</Badge>}
        <Code>{step.sql}</Code>
      </p>
      <Outcome step={step} script={script} />
    </li>
  );
}
