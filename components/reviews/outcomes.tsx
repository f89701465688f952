"use client";

import { useTranslations } from "next-intl";
import { Badge } from "@/components/ui/notice";
import { OUTCOMES, type Outcome } from "@/lib/core/rules/review";

const TONES = {
  kept: "accent",
  removed: "danger",
  removedUndecided: "danger",
  flagged: "warning",
  referred: "warning",
  left: "neutral",
} as const;

export function OutcomeBadge({ outcome, count }: { outcome: Outcome; count?: number }) {
  const t = useTranslations("reviews");
  const text = t(`outcome.${outcome}`);
  return <Badge tone={TONES[outcome]}>{count === undefined ? text : t("tally", { outcome: text, count })}</Badge>;
}

export function Tally(counts: Readonly<Partial<Record<Outcome, number>>>) {
  return (
    <div className="flex flex-wrap gap-1">
      {OUTCOMES.filter((outcome) => counts[outcome]).map((outcome) => (
        <OutcomeBadge key={outcome} outcome={outcome} count={counts[outcome]} />
      ))}
    </div>
  );
}
