import type { Actor } from "@/lib/core/rules/authority";
import { namingBy, type FullNames } from "@/lib/core/rules/profile";
import { namedSince } from "./people";
import type { Db } from "./store";

/** A login name that was written down, and when. */
export type Mention = readonly [name: string | null, at: number | null];

/** The full names of those who are mentioned. A namesake who came after a mention is someone else. */
export async function fullNamesIn(
  db: Db,
  { state, now }: Pick<Actor, "state" | "now">,
  mentions: readonly Mention[],
): Promise<FullNames> {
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

/** One who is mentioned, as a sentence names them. */
export const namedIn = async (db: Db, actor: Pick<Actor, "state" | "now">, mention: Mention): Promise<string> =>
  namingBy(await fullNamesIn(db, actor, [mention]))(mention[0]);
