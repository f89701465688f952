import { createHash, type Hash } from "node:crypto";
import type { HistoryEntry } from "./generated/sqlite/client";
import type { Item } from "./items";
import { inSlices } from "@/lib/slices";
import type { Db } from "./store";

/** An entry's number and hash, which stand for all of history up to it. */
export interface Head {
  readonly id: number;
  readonly hash: string;
}

/** What comes before the first entry. */
export const NO_HEAD: Head = { id: 0, hash: "0".repeat(64) };

export const formatHead = ({ id, hash }: Head): string => `${id}:${hash}`;

export type EntryRow = Omit<HistoryEntry, "hash">;

// Version 1 of the hashed form, as docs/audit.md gives it. Stored hashes depend on every word and on the order.
const FORM = "grantree-history-1";

export const ENTRY_COLUMNS = [
  ...(["id", "at", "event", "origin", "outcome", "actorId", "actorName"] as const),
  ...(["address", "revision", "stamp", "detail", "itemCount"] as const),
] satisfies (keyof EntryRow)[];

export const ITEM_COLUMNS = [
  ...(["op", "kind", "userId", "userName", "roleId", "roleName", "privilege"] as const),
  ...(["path", "grantOption", "until", "newName", "attribute", "value"] as const),
] satisfies (keyof Item)[];

/** Half a surrogate pair comes back from either database as U+FFFD, so that is what is hashed. */
function cellOf(value: EntryRow[keyof EntryRow] | boolean): unknown {
  if (typeof value === "string") return value.toWellFormed();
  return value instanceof Date ? value.getTime() : value;
}

/** Takes an entry's items next, by `hashItem`. */
export function startHash(previous: string, entry: EntryRow): Hash {
  const line = JSON.stringify(ENTRY_COLUMNS.map((column) => cellOf(entry[column])));
  return createHash("sha256").update(`${FORM}\n${previous}\n${line}\n`);
}

export function hashItem(hash: Hash, position: number, item: Item): void {
  hash.update(`${JSON.stringify([position, ...ITEM_COLUMNS.map((column) => cellOf(item[column]))])}\n`);
}

export async function readHead(db: Db): Promise<Head> {
  const head = await db.historyHead.findUnique({ where: { id: 1 } });
  return head ? { id: head.entryId, hash: head.hash } : NO_HEAD;
}

/** Numbers an entry, and makes it the head. It goes on from the head as written, so that what was removed stays missed. */
export async function extendChain(tx: Db, entry: Omit<EntryRow, "id">, items: readonly Item[]): Promise<Head> {
  const [head] = await tx.$queryRaw<{ entryId: number | null; hash: string | null; last: number | null }[]>`
    SELECT "entryId", "hash", "last" FROM (SELECT max("id") AS "last" FROM "HistoryEntry") AS "entries"
    LEFT JOIN "HistoryHead" ON true`;
  const id = Math.max(Number(head?.entryId), Number(head?.last)) + 1;
  const running = startHash(head?.hash ?? NO_HEAD.hash, { id, ...entry });
  let position = 0;
  await inSlices(items, (item) => hashItem(running, position++, item));
  const hash = running.digest("hex");
  await tx.$executeRaw`
    INSERT INTO "HistoryHead" ("id", "entryId", "hash") VALUES (1, ${id}, ${hash})
    ON CONFLICT ("id") DO UPDATE SET "entryId" = excluded."entryId", "hash" = excluded."hash"`;
  return { id, hash };
}
