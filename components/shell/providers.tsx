"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { NextIntlClientProvider } from "next-intl";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { I18nProvider, RouterProvider } from "react-aria-components";
import { useGuardsFirst } from "@/components/ui/leave-guard";
import { Toasts } from "@/components/ui/toast";
import { LANGUAGES, type Locale } from "@/lib/i18n/locale";
import type { Messages } from "@/lib/i18n/messages";
import { surviveTranslation } from "./translated-text";

if (typeof document !== "undefined") surviveTranslation();

// A plant's network may have no way out, which a browser takes for being offline.
const defaultOptions = {
  queries: { staleTime: 5000, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

export function Providers({ locale, messages, children }: { locale: Locale; messages: Messages; children: ReactNode }) {
  useGuardsFirst();
  const router = useRouter();
  const [client] = useState(() => new QueryClient({ defaultOptions }));
  return (
    <NextIntlClientProvider locale={locale} messages={messages} timeZone="UTC">
      <I18nProvider locale={LANGUAGES[locale].tag}>
        <RouterProvider navigate={(href) => router.push(href)}>
          <QueryClientProvider client={client}>
            <Toasts>{children}</Toasts>
          </QueryClientProvider>
        </RouterProvider>
      </I18nProvider>
    </NextIntlClientProvider>
  );
}
