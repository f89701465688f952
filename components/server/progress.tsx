"use client";

import { useTranslations } from "next-intl";
import { ProgressBar } from "react-aria-components";

/** How far a comparison has got. */
export function Progress({ done, total }: { done: number; total: number }) {
  const t = useTranslations("server.progress");
  const text = t("value", { done, total });
  return (
    <ProgressBar
      aria-label={t("label")}
      value={done}
      maxValue={total}
      valueLabel={text}
      className="flex items-center gap-2"
    >
      <span className="h-1.5 w-32 overflow-hidden rounded-full bg-edge">
        <span className="block h-full bg-accent transition-[width]" style={{ width: `${(100 * done) / total}%` }} />
      </span>
      <span className="text-xs text-muted tabular-nums">{text}</span>
    </ProgressBar>
  );
}
