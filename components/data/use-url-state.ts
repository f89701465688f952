"use client";

import { useSearchParams } from "next/navigation";

type Patch = Readonly<Record<string, string | number | undefined>>;

function update(patch: Patch): void {
  const url = new URL(window.location.href);
  for (const [key, value] of Object.entries(patch)) {
    if (value === undefined || value === "") url.searchParams.delete(key);
    else url.searchParams.set(key, String(value));
  }
  window.history.replaceState(null, "", url);
}

/** The address's query, and a way to change it without asking the server for the page again. Empty values are dropped. */
export function useUrlState(): [Pick<URLSearchParams, "get">, (patch: Patch) => void] {
  return [useSearchParams(), update];
}
