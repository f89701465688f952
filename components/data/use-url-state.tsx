"use client";

import { useSearchParams } from "next/navigation";
import { createContext, startTransition, use, useOptimistic, type ReactNode } from "react";

type Query = Pick<URLSearchParams, "get">;
type Patch = Readonly<Record<string, string | number | undefined>>;
type UrlState = readonly [query: Query, update: (patch: Patch) => void];

const Address = createContext<UrlState | undefined>(undefined);

/** The router hears of a new address only when the browser is idle. A form that followed it so late would lose what was typed. */
export function AddressProvider({ children }: { children: ReactNode }) {
  const [query, showAtOnce] = useOptimistic<Query>(useSearchParams());
  function update(patch: Patch): void {
    const url = new URL(window.location.href);
    for (const [key, value] of Object.entries(patch)) {
      if (value === undefined || value === "") url.searchParams.delete(key);
      else url.searchParams.set(key, String(value));
    }
    startTransition(() => {
      showAtOnce(url.searchParams);
      window.history.replaceState(null, "", url);
    });
  }
  return <Address value={[query, update]}>{children}</Address>;
}

/** The address's query, and a way to change it without asking the server for the page again. Empty values are dropped. */
export function useUrlState(): UrlState {
  const state = use(Address);
  if (!state) throw new Error("There is no AddressProvider");
  return state;
}
