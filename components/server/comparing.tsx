"use client";

import { useTranslations } from "next-intl";
import { Progress } from "@/components/ui/progress";

/** How far a comparison has got. */
export function Comparing({ done, total }: { done: number; total: number }) {
  const t = useTranslations("server.progress");
  return <Progress label={t("label")} percent={(100 * done) / (total || 1)} text={t("value", { done, total })} />;
}
