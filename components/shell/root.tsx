"use client";

import { NextIntlClientProvider } from "next-intl";
import { useState, type ReactNode } from "react";
import { useGuardsFirst } from "@/components/ui/leave-guard";
import type { Locale } from "@/lib/i18n/locale";
import type { Messages } from "@/lib/i18n/messages";
import { surviveTranslation } from "./translated-text";

if (typeof document !== "undefined") surviveTranslation();

/** React Aria and CodeMirror put it on the styles that they add. Later requests bring other nonces; the document's is the first. */
export function StyleNonce({ nonce }: { nonce: string | undefined }) {
  const [first] = useState(nonce);
  return <meta property="csp-nonce" nonce={first} suppressHydrationWarning />;
}

/** What every page needs, the sign-in page included. The rest is in `Providers`. */
export function Root({ locale, messages, children }: { locale: Locale; messages: Messages; children: ReactNode }) {
  useGuardsFirst();
  return (
    <NextIntlClientProvider locale={locale} messages={messages} timeZone="UTC">
      {children}
    </NextIntlClientProvider>
  );
}
