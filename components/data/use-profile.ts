"use client";

import { useQueries, useQuery, type QueryClient } from "@tanstack/react-query";
import type { Holder } from "@/lib/core/model/change";
import { withFullName, type Profile } from "@/lib/core/rules/profile";
import { fetchView } from "./use-view";
import { viewKey } from "./view-key";

/** So many of the longest names still fit an address. */
const AT_ONCE = 60;

let batch: { names: string[]; answer: Promise<readonly (Profile | null)[]> } | undefined;

/** All the names that one render asks about go to the server together. */
async function load(client: QueryClient, name: string): Promise<Profile | null> {
  if (!batch || batch.names.length === AT_ONCE) {
    const names: string[] = [];
    const answer = new Promise((resolve) => setTimeout(resolve)).then(async () => {
      if (batch?.names === names) batch = undefined;
      const found = await fetchView(client, "profiles", { names });
      return found.ok ? found.value : [];
    });
    batch = { names, answer };
  }
  const place = batch.names.push(name) - 1;
  return (await batch.answer)[place] ?? null;
}

const profileQuery = (name: string) => ({
  queryKey: viewKey("profile", name),
  queryFn: ({ client }: { client: QueryClient }) => load(client, name),
});

/** Who a user is, if the viewer may know. A profile that a view has `given` is kept, for the sentences around it. */
export function useProfile(name: string, isUser: boolean, given: Profile | null | undefined): Profile | null {
  const enabled = isUser && given === undefined;
  const { data = null } = useQuery({ ...profileQuery(name), enabled, initialData: given ?? undefined });
  return enabled ? data : (given ?? null);
}

/** The same for a sentence: "Anna Li (anna), boris". */
export function useNamed(...users: readonly (string | undefined)[]): string {
  const names = users.filter((name) => name !== undefined);
  const found = useQueries({ queries: names.map(profileQuery) });
  return names.map((name, i) => withFullName(name, found[i]?.data?.fullName)).join(", ");
}

/** A role goes by its name alone. */
export const useHolderNamed = (holder: Holder | undefined): string =>
  useNamed(holder?.kind === "user" ? holder.name : undefined) || (holder?.name ?? "");
