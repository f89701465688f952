import { may, type Actor } from "@/lib/core/rules/authority";
import type { Change, Grant } from "@/lib/core/model/change";
import { isReversible, mayReverse } from "@/lib/core/rules/past";
import { fullNameFor, type FullNames } from "@/lib/core/rules/profile";
import type { Refusal } from "@/lib/core/model/refusal";
import { statementsFor } from "@/lib/sql/steps";
import type { StoredEntry, StoredItem } from "@/lib/store/history";
import { factIn, pastChangesIn } from "@/lib/store/items";
import type { Detail, HistoryEvent, Origin } from "@/lib/store/journal";
import { isOwn, maySeeSignInsOf } from "./visibility";

/** A history entry as one reader may see it. */
export interface Entry {
  readonly id: number;
  readonly at: number;
  readonly event: HistoryEvent;
  readonly origin: Origin;
  readonly outcome: "done" | "refused";
  readonly actor: string | null;
  /** As it is today, if the reader may see it. */
  readonly actorFullName: string | null;
  readonly address: string | null;
  readonly refusal: Refusal | null;
  readonly about: NonNullable<Detail["about"]>;
  /** What an entry that changed nothing is about. */
  readonly subjects: readonly { user: string | null; role: string | null; path: string | null }[];
  /** What was so before is removed, and what is so afterwards added. */
  readonly changes: readonly Change[];
  /** For each change, that of the user whom it is about, like `actorFullName`. */
  readonly fullNames: readonly (string | null)[];
  /** Those of the users among `subjects` and `reasons`. */
  readonly named: FullNames;
  readonly kept: readonly Grant[];
  /** What was done, or for a refusal what was asked for. */
  readonly statements: readonly string[];
  /** How many of a large entry's items are left out. */
  readonly more: number;
  readonly mayUndo: boolean;
  /** What was given as the reason in a request or review. `user` is whom a review's note is about. */
  readonly reasons: readonly { readonly user: string | null; readonly text: string }[];
}

export interface Seen {
  /** Those that the reader may see and asked for. */
  readonly items: readonly StoredItem[];
  readonly more: number;
  /** Whether nothing is known to be hidden from the reader. */
  readonly isWhole: boolean;
}

/** What a console found on its server when it first connected. Nobody changed anything, so there is nothing to take back. */
export const isAdoption = ({ detail }: StoredEntry): boolean => detail?.about?.adopted !== undefined;

export function entryFor(reader: Actor, entry: StoredEntry, { items, more, isWhole }: Seen): Entry {
  const { id, at, event, origin, outcome, actor, detail } = entry;
  const past = pastChangesIn(items);
  const changes = past.map(({ fact }) => fact);
  const kept = items.flatMap((item) => (item.op === "keep" ? [factIn(item)] : [])).filter((f) => f.kind === "grant");
  const reversible = isAdoption(entry) ? [] : past.filter(({ fact }) => isReversible(fact, reader.now));
  // Why someone was refused tells what they hold; a file's name or a count may tell what else the entry holds.
  const knowsActor = isWhole && (actor === null || isOwn(reader, entry) || may.listUsers(reader));
  const { file, adopted, ...about } = detail?.about ?? {};
  const ids = new Set([actor?.id, ...items.map(({ userId }) => userId)]);
  const fullNames = new Map([...ids].map((id) => [id, fullNameFor(reader, reader.state.usersById.get(id ?? -1))]));
  const addressOf = actor?.id ?? items[0]?.userId ?? null;
  return {
    id,
    at,
    event,
    origin,
    outcome,
    actor: actor?.name ?? null,
    actorFullName: fullNames.get(actor?.id) ?? null,
    address: maySeeSignInsOf(reader, addressOf) ? entry.address : null,
    refusal: (knowsActor && detail?.refusal) || null,
    about: {
      ...about,
      ...(knowsActor && file !== undefined && { file }),
      ...(isAdoption(entry) && { adopted: "true" }),
    },
    subjects: items.flatMap(({ op, userName: user, roleName: role, path }) =>
      op === "about" ? { user, role, path } : [],
    ),
    changes,
    fullNames: past.map(({ userId }) => fullNames.get(userId) ?? null),
    named: items.flatMap(({ op, userId, userName }) => {
      const fullName = op === "about" && fullNames.get(userId);
      return fullName && userName !== null ? [[userName, fullName] as const] : [];
    }),
    kept,
    statements: outcome === "done" ? statementsFor(changes, kept) : (isWhole && detail?.attempted) || [],
    more,
    reasons: [],
    mayUndo: isWhole && reversible.length > 0 && reversible.every((change) => mayReverse(reader, change)),
  };
}
