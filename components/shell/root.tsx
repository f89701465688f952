"use client";

import { NextIntlClientProvider } from "next-intl";
import { useEffect, useState, type ReactNode } from "react";
import { useGuardsFirst } from "@/components/ui/leave-guard";
import { Toasts } from "@/components/ui/toast";
import type { Locale } from "@/lib/i18n/locale";
import type { Messages } from "@/lib/i18n/messages";
import { remember, ThemeContext } from "./remembered";
import { surviveTranslation } from "./translated-text";

if (typeof document !== "undefined") surviveTranslation();

/** React Aria and CodeMirror put it on the styles that they add. Later requests bring other nonces; the document's is the first. */
export function StyleNonce({ nonce }: { nonce: string | undefined }) {
  const [first] = useState(nonce);
  return <meta property="csp-nonce" nonce={first} suppressHydrationWarning />;
}

interface Props {
  readonly locale: Locale;
  readonly messages: Messages;
  readonly theme: string | undefined;
  readonly timeZone: string;
  readonly children: ReactNode;
}

/** What every page needs, the sign-in page included. The rest is in `Providers`. */
export function Root({ theme, children, ...intl }: Props) {
  useGuardsFirst();
  useEffect(() => remember("zone", Intl.DateTimeFormat().resolvedOptions().timeZone), []);
  return (
    <NextIntlClientProvider {...intl}>
      <ThemeContext value={theme}>
        <Toasts>{children}</Toasts>
      </ThemeContext>
    </NextIntlClientProvider>
  );
}
