import type { QueryClient } from "@tanstack/react-query";
import type { Profiles } from "@/lib/core/rules/profile";

export const viewKey = (name: string, input: unknown) => ["view", name, input] as const;

/** Files the profiles that came with a view where `useProfile` and `useNamed` look. */
export function keepProfiles(client: QueryClient, profiles: Profiles = []): void {
  for (const [user, profile] of profiles) client.setQueryData(viewKey("profile", user), profile);
}
