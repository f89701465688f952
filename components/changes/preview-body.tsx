"use client";

import { useTranslations } from "next-intl";
import { CodeBlock } from "@/components/ui/code";
import { Notice } from "@/components/ui/notice";
import type { Effect } from "@/lib/core/effect";
import { findFullWidth } from "@/lib/core/full-width";
import { isSubtree, subtreeOf } from "@/lib/core/path";
import type { Preview } from "@/lib/services/changes/preview";
import { ChangeItem, GrantText, RICH } from "./change-text";

function Remarks({ change, members, anyway }: Effect) {
  const t = useTranslations();
  if (change.kind !== "grant") return null;
  const { op, path } = change;
  const [other] = anyway;
  const fullWidth = op === "add" && findFullWidth(path);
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
      {op === "add" && !isSubtree(path) && <p>{t("core.note.nodeOnly", { path, subtree: subtreeOf(path) })}</p>}
      {fullWidth && (
        <p className="text-warning">
          {t("core.note.fullWidth", { path, typed: fullWidth.typed, meant: fullWidth.meant })}
        </p>
      )}
    </div>
  );
}

/** The changes in words, with who else they reach and what access remains. */
export function EffectList({ preview: { effects, effectCount, hiddenCount } }: { preview: Preview }) {
  const t = useTranslations("changes");
  return (
    <ul aria-label={t("effects")} tabIndex={0} className="flex max-h-64 flex-col gap-1.5 overflow-y-auto">
      {effects.map((effect, i) => (
        <ChangeItem key={i} change={effect.change}>
          <Remarks {...effect} />
        </ChangeItem>
      ))}
      {effectCount > effects.length && (
        <li className="text-sm text-muted">{t("more", { count: effectCount - effects.length })}</li>
      )}
      {hiddenCount > 0 && <li className="text-sm text-muted">{t("hidden", { count: hiddenCount })}</li>}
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
