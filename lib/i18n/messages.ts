import { createTranslator } from "next-intl";
import type { Message } from "@/lib/core/model/refusal";
import { en } from "./en";
import type { Locale } from "./locale";
import { zh } from "./zh";

export type Messages = typeof en;

export const MESSAGES: Readonly<Record<Locale, Messages>> = { en, zh };

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

/** Words a message where there is no page: in the API and on the command line, which speak English, and in files. */
export function say({ key, values }: Message, locale: Locale = "en"): string {
  const translate = createTranslator({ locale, messages: MESSAGES[locale] });
  return (translate as (key: string, values: Message["values"]) => string)(key, values);
}
