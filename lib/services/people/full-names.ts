import type { FullNames } from "@/lib/core/rules/profile";
import type { Actor } from "@/lib/core/rules/authority";
import { namedSince } from "@/lib/store/people";
import type { Db } from "@/lib/store/store";

/** A login name that was written down, and when. */
export type Mention = readonly [name: string | null, at: number | null];

/** The full names of those who are mentioned to the actor. A namesake who came after a mention is someone else. */
export async function fullNamesIn(db: Db, { state, now }: Actor, mentions: readonly Mention[]): Promise<FullNames> {
  const earliest = new Map<string, number>();
  for (const [name, at] of mentions)
    if (name !== null) earliest.set(name, Math.min(at ?? now, earliest.get(name) ?? now));
  const known = [...earliest].flatMap(([name, at]) => {
    const user = state.users.get(name);
    return user?.attributes.fullName ? { id: user.id, name, fullName: user.attributes.fullName, at } : [];
  });
  const inDoubt = known.flatMap(({ id, at }) => (at < now ? id : []));
  const since = await namedSince(db, inDoubt);
  return known.flatMap(({ id, name, fullName, at }) => ((since.get(id) ?? at) <= at ? [[name, fullName]] : []));
}
