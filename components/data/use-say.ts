"use client";

import { useTranslations } from "next-intl";
import type { Message, Say } from "@/lib/core/model/refusal";

/** Words a refusal or note from the core in the viewer's language. */
export function useSay(): Say {
  const t = useTranslations() as (key: string, values: Message["values"]) => string;
  return ({ key, values }) => t(key, values);
}
