"use client";

import { useQuery } from "@tanstack/react-query";
import type { Profile } from "@/lib/core/rules/profile";
import { fetchView } from "./use-view";
import { viewKey } from "./view-key";

/** So many of the longest names still fit an address. */
const AT_ONCE = 60;

let batch: { names: string[]; answer: Promise<readonly (Profile | null)[]> } | undefined;

/** All the names that one render asks about go to the server together. */
async function load(name: string): Promise<Profile | null> {
  if (!batch || batch.names.length === AT_ONCE) {
    const names: string[] = [];
    const answer = new Promise((resolve) => setTimeout(resolve)).then(async () => {
      if (batch?.names === names) batch = undefined;
      const found = await fetchView("profiles", { names });
      return found.ok ? found.value : [];
    });
    batch = { names, answer };
  }
  const place = batch.names.push(name) - 1;
  return (await batch.answer)[place] ?? null;
}

/** Who a user is, if the viewer may know. For wherever a name is shown by a view that has only the name. */
export function useProfile(name: string, enabled: boolean): Profile | null {
  return useQuery({ queryKey: viewKey("profile", name), queryFn: () => load(name), enabled }).data ?? null;
}
