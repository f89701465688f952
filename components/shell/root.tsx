"use client";

import { NextIntlClientProvider } from "next-intl";
import type { ReactNode } from "react";
import { useGuardsFirst } from "@/components/ui/leave-guard";
import type { Locale } from "@/lib/i18n/locale";
import type { Messages } from "@/lib/i18n/messages";
import { surviveTranslation } from "./translated-text";

if (typeof document !== "undefined") surviveTranslation();

/** What every page needs, the sign-in page included. The rest is in `Providers`. */
export function Root({ locale, messages, children }: { locale: Locale; messages: Messages; children: ReactNode }) {
  useGuardsFirst();
  return (
    <NextIntlClientProvider locale={locale} messages={messages} timeZone="UTC">
      {children}
    </NextIntlClientProvider>
  );
}
