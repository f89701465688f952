"use client";

import { useTranslations } from "next-intl";
import { useSay } from "@/components/data/use-say";
import { CodeBlock } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import { Notice } from "@/components/ui/notice";
import type { Effect } from "@/lib/core/plan/effect";
import type { Preview } from "@/lib/services/changes/preview";
import { ChangeItem, GrantText, RICH } from "./change-text";

function Remarks({ change, members, anyway }: Effect) {
  const t = useTranslations();
  if (change.kind !== "grant") return null;
  const { op } = change;
  const [other] = anyway;
  return (
    <div className="text-xs text-muted">
      {members !== undefined && <p>{t("changes.reaches", { members })}</p>}
      {other && (
        <p className={op === "remove" ? "text-warning" : undefined}>
          {t.rich("changes.anyway", {
            ...RICH,
            op,
            ...other.holder,
            more: anyway.length - 1,
            grant: () => <GrantText grant={other} />,
          })}
        </p>
      )}
    </div>
  );
}

/** The changes in words, with who else they reach and what access remains. */
export function EffectList({ preview: { effects, effectCount, mayHide, notes } }: { preview: Preview }) {
  const [t, say] = [useTranslations("changes"), useSay()];
  // Above the changes, where a long list cannot push it out of sight.
  const ownerless = notes?.find(({ key }) => key === "people.ownerless");
  return (
    <ul aria-label={t("effects")} tabIndex={0} className="flex max-h-64 flex-col gap-1.5 overflow-y-auto">
      {ownerless && (
        <li className="mb-1">
          <Notice tone="warning">{say(ownerless)}</Notice>
        </li>
      )}
      {effects.map((effect, i) => (
        <ChangeItem key={i} change={effect.change} fullName={effect.fullName}>
          <Remarks {...effect} />
        </ChangeItem>
      ))}
      <More count={effectCount - effects.length} className="text-sm" />
      {mayHide && <li className="text-sm text-muted">{t("hidden")}</li>}
      {notes
        ?.filter((note) => note !== ownerless)
        .map((note, i) => (
          <li key={`note ${i}`}>
            <Notice>{say(note)}</Notice>
          </li>
        ))}
    </ul>
  );
}

export function StatementList({ preview: { statements, statementCount } }: { preview: Preview }) {
  const t = useTranslations("changes");
  const rest = statementCount - statements.length;
  return (
    <CodeBlock label={t("sql")} lines={rest > 0 ? [...statements, `-- ${t("more", { count: rest })}`] : statements} />
  );
}

/** What would change, in words and as SQL. */
export function PreviewBody({ preview }: { preview: Preview }) {
  const t = useTranslations("changes");
  if (preview.effectCount === 0) return <Notice>{t("nothing")}</Notice>;
  return (
    <div className="flex flex-col gap-3">
      <EffectList preview={preview} />
      <StatementList preview={preview} />
    </div>
  );
}
