"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { useLocale } from "next-intl";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { I18nProvider, RouterProvider } from "react-aria-components";
import { AddressProvider } from "@/components/data/use-url-state";
import { LANGUAGES } from "@/lib/i18n/locale";

// A plant's network may have no way out, which a browser takes for being offline.
const defaultOptions = {
  queries: { staleTime: 5000, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

/** Around any page that uses views, actions or React Aria. */
export function Providers({ children }: { children: ReactNode }) {
  const [locale, router] = [useLocale(), useRouter()];
  const [client] = useState(() => new QueryClient({ defaultOptions }));
  return (
    <I18nProvider locale={LANGUAGES[locale].tag}>
      <RouterProvider navigate={(href) => router.push(href)}>
        <QueryClientProvider client={client}>
          <AddressProvider>{children}</AddressProvider>
        </QueryClientProvider>
      </RouterProvider>
    </I18nProvider>
  );
}
