import { z } from "zod";
import { covers, coveringPaths, stemOf, subtreeOf, type Path } from "@/lib/core/model/path";
import type { State } from "@/lib/core/model/state";
import type { Index, ItemFilter, StoredEntry, StoredItem } from "@/lib/store/history";
import history from "@/lib/i18n/en/history.json";
import type { HistoryEvent } from "@/lib/store/journal";
import { TOPICS } from "@/lib/store/topics";
import { nameInput, timeInput } from "@/lib/runtime/input";
import { parseTyped } from "@/lib/core/model/scope";

/** No event compiles without its sentence, so this is all of them. */
const EVENTS = Object.keys(history.event) as HistoryEvent[];

const OUTCOMES = ["done", "refused"] as const;

export const filterInput = z.object({
  user: nameInput.optional(),
  role: nameInput.optional(),
  path: z.string().optional().describe("Grants on this path, database or table, below it, or above it and covering it"),
  actor: nameInput.optional(),
  from: timeInput.optional(),
  to: timeInput.optional(),
  namesakes: z.boolean().optional(),
  event: z
    .enum([...EVENTS, "notSignIns"])
    .optional()
    .describe("`notSignIns` is all but signing in and out"),
  outcome: z.enum(OUTCOMES).optional(),
  outside: z.boolean().optional(),
});

/** `inside` leaves out what was changed outside the console. */
export type Filter = z.output<typeof filterInput> & { readonly inside?: true };

/** A filter in three forms: indexes that find its entries, a filter for a large entry's items, and the exact test. */
export interface Search {
  /** An entry that matches is in some index of each group. */
  readonly groups: readonly (readonly Index[])[];
  readonly itemFilter: ItemFilter;
  readonly wantsItems: boolean;
  matchesEntry(entry: StoredEntry): boolean;
  matchesItem(item: StoredItem): boolean;
}

export const byTopic = (value: string): Index => ({ by: "topic", value });

const byUser = (by: "user" | "actor", name: string, id: number | undefined): Index =>
  id === undefined ? { by: `${by}Name`, value: name } : { by: `${by}Id`, value: id };

/** A name means whoever has it now. It means all who ever had it if nobody has, or if namesakes are asked for. */
export function searchFor(state: State, filter: Filter): Search {
  const { user, role, actor, from = 0, to = Infinity } = filter;
  const idOf = (kind: "user" | "role", name: string | undefined): number | undefined =>
    name === undefined || filter.namesakes ? undefined : state.getHolder({ kind, name })?.id;
  const [userId, roleId, actorId] = [idOf("user", user), idOf("role", role), idOf("user", actor)];
  const node = filter.path === undefined ? undefined : stemOf(parseTyped(state.vocabulary, filter.path));
  const events = EVENTS.filter((each) =>
    filter.event === "notSignIns" ? each !== "signIn" && each !== "signOut" : each === (filter.event ?? each),
  );
  const outcomes = OUTCOMES.filter((each) => each === (filter.outcome ?? each));
  const is = (name: string | undefined, id: number | undefined, itsName?: string | null, itsId?: number | null) =>
    name === undefined || (id === undefined ? itsName === name : itsId === id);
  const touches = (path: string | null): boolean =>
    node === undefined || (path !== null && (path.startsWith(`${node}.`) || covers(path as Path, node)));

  return {
    groups: [
      (filter.event ?? filter.outcome) !== undefined &&
        events.flatMap((value) => outcomes.map((outcome): Index => ({ by: "event", value, outcome }))),
      user !== undefined && [byUser("user", user, userId)],
      actor !== undefined && [byUser("actor", actor, actorId)],
      role !== undefined && [byTopic(roleId === undefined ? TOPICS.roleNamed(role) : TOPICS.role(roleId))],
      node !== undefined && [TOPICS.coveredBy(subtreeOf(node)), ...coveringPaths(node).map(TOPICS.on)].map(byTopic),
    ].filter((group) => group !== false),
    itemFilter: {
      ...(userId === undefined ? { userName: user } : { userId }),
      ...(role !== undefined && { roleNames: [role], roleId }),
      ...(node !== undefined && { paths: { exact: coveringPaths(node), start: `${node}.` } }),
    },
    wantsItems: [user, role, node].some((each) => each !== undefined),
    matchesEntry: (entry) =>
      events.includes(entry.event) &&
      outcomes.includes(entry.outcome) &&
      (!filter.outside || entry.origin === "outside") &&
      (!filter.inside || entry.origin !== "outside") &&
      entry.at >= from &&
      entry.at < to &&
      is(actor, actorId, entry.actor?.name, entry.actor?.id),
    matchesItem: (item) =>
      is(user, userId, item.userName, item.userId) &&
      is(role, roleId, item.roleName, item.roleId) &&
      touches(item.path),
  };
}
