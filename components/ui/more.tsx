"use client";

import { clsx } from "clsx";
import { useTranslations } from "next-intl";

/** "and 12 more", at the end of a list that was cut. Nothing if none was left out. */
export function More({ count, as: Tag = "li", className }: { count: number; as?: "li" | "p"; className?: string }) {
  const t = useTranslations("changes");
  return count > 0 && <Tag className={clsx("text-muted", className)}>{t("more", { count })}</Tag>;
}
