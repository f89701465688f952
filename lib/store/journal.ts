import type { Change } from "@/lib/core/model/change";
import type { Refusal } from "@/lib/core/model/refusal";
import { extendChain, type Head } from "./chain";
import { insertRows } from "./insert";
import { changesIn, type Item } from "./items";
import { writeSpans } from "./spans";
import type { Db, Installation } from "./store";
import { fileEntry } from "./topics";

/** By which way something was asked for. */
export type Origin =
  | "page"
  | "statement"
  | "api"
  | "import"
  | "review"
  | "request"
  | "directory"
  | "undo"
  | "expiry"
  | "link"
  | "sso"
  | "outside"
  | "command";

export type HistoryEvent =
  | "change"
  | "signIn"
  | "signOut"
  | "catalog"
  | "tokenIssued"
  | "tokenRevoked"
  | "linkIssued"
  | "factorEnrolled"
  | "factorRemoved"
  | "recoveryCodesMade"
  | "identityLinked"
  | "identityUnlinked"
  | "everyoneSignedOut"
  | "requestMade"
  | "requestClosed"
  | "reviewStarted"
  | "reviewFinished"
  | "restore";

export interface Detail {
  readonly refusal?: Refusal;
  /** What a refused change asked for, as SQL with passwords masked. */
  readonly attempted?: readonly string[];
  /** What else the event is about: a file's name, a service, a review, the entry that it undoes. */
  readonly about?: Readonly<Record<string, string | number>>;
}

export interface NewEntry {
  readonly at: number;
  readonly event: HistoryEvent;
  readonly origin: Origin;
  readonly outcome: "done" | "refused";
  /** Null when nobody signed in did it: an expiry, a change made outside, a sign-in under an unknown name. */
  readonly actor: { readonly id: number; readonly name: string } | null;
  readonly address: string | null;
  readonly detail?: Detail;
}

/** A point in the past of the rights. The stamp tells it from one that has the same number in another past. */
export type Revision = Pick<Installation, "revision" | "stamp">;

/** Writes one history entry, which is then the head. */
export async function appendEntry(tx: Db, entry: NewEntry, items: readonly Item[], made?: Revision): Promise<Head> {
  const { at, event, origin, outcome, actor, address, detail } = entry;
  const content = {
    at: new Date(at),
    event,
    origin,
    outcome,
    actorId: actor?.id ?? null,
    actorName: actor?.name ?? null,
    address,
    revision: made?.revision ?? null,
    stamp: made?.stamp ?? null,
    detail: detail ? JSON.stringify(detail) : null,
    itemCount: items.length,
  };
  const head = await extendChain(tx, content, items);
  await insertRows(tx, "HistoryEntry", [head], () => ({ ...head, ...content }));
  let position = 0;
  await insertRows(tx, "HistoryItem", items, (item) => ({ entryId: head.id, position: position++, ...item }));
  await fileEntry(tx, head.id, items);
  if (made) await writeSpans(tx, head.id, items);
  return head;
}

const ITEMS_PER_QUERY = 5000;

/** The changes that made each revision after this one, oldest first. None if it is not of this database's past. */
export async function* revisionsAfter(db: Db, from: Revision): AsyncGenerator<{ made: Revision; changes: Change[] }> {
  const entries = await db.historyEntry.findMany({
    where: { revision: { gte: from.revision } },
    orderBy: { revision: "asc" },
    select: { id: true, revision: true, stamp: true, itemCount: true },
  });
  // The first revision has neither an entry nor a stamp.
  if ((entries.find(({ revision }) => revision === from.revision)?.stamp ?? null) !== from.stamp) return;
  for (const { id, revision, stamp, itemCount } of entries) {
    if (revision === null || revision === from.revision) continue;
    const changes: Change[] = [];
    for (let start = 0; start < itemCount; start += ITEMS_PER_QUERY) {
      const where = { entryId: id, position: { gte: start, lt: start + ITEMS_PER_QUERY } };
      changes.push(...changesIn(await db.historyItem.findMany({ where, orderBy: { position: "asc" } })));
    }
    yield { made: { revision, stamp }, changes };
  }
}
