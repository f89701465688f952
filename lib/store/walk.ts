import { ENTRY_COLUMNS, hashItem, ITEM_COLUMNS, startHash } from "./chain";
import { quote, type Connection, type Row, type Value } from "./connection";
import type { HistoryEntry, HistoryItem } from "./generated/sqlite/client";

const ROWS_PER_QUERY = 1000;

/** Each database spells times and truths in its own way. Whatever is neither is left as it is, and so hashes otherwise. */
function valueIn(column: string, value: Value): Value | Date {
  if (column === "grantOption" && (value === 0 || value === 1)) return value === 1;
  const isTime = (column === "at" || column === "until") && typeof value === "string";
  return isTime && !Number.isNaN(Date.parse(value)) ? new Date(value) : value;
}

/** A table in the order of its key, which is its first columns, with only a few rows in memory at a time. */
export async function* rowsOf<T>(
  connection: Connection,
  table: string,
  key: readonly string[],
  others: readonly string[],
): AsyncGenerator<T[]> {
  const [columns, order] = [[...key, ...others], key.map(quote).join()];
  const after = `WHERE (${order}) > (${key.map((_, i) => `$${i + 1}`).join()})`;
  const select = `SELECT ${columns.map(quote).join()} FROM ${quote(table)}`;
  for (let last: Row | undefined; ;) {
    const rows = await connection.rows(
      `${select} ${last ? after : ""} ORDER BY ${order} LIMIT ${ROWS_PER_QUERY}`,
      last,
    );
    yield rows.map((row) => {
      const object: Record<string, unknown> = {};
      columns.forEach((column, i) => (object[column] = valueIn(column, row[i] ?? null)));
      return object as T;
    });
    last = rows[ROWS_PER_QUERY - 1]?.slice(0, key.length);
    if (!last) return;
    // libsql never yields by itself, and a running console has requests to answer.
    await new Promise(setImmediate);
  }
}

export interface Visitor {
  /** The hash that the next entry follows. */
  previous(): string;
  item(item: HistoryItem): void;
  /** `hash` is what the entry's content comes to. Returning false ends the walk. */
  entry(entry: HistoryEntry, hash: string): boolean;
  /** Called now and then, also within a large entry, and at the end: for writing or checking what has gathered. */
  flush(): Promise<void>;
}

/** Goes through all of history, oldest first, in constant memory. */
export async function walkHistory(connection: Connection, visitor: Visitor): Promise<void> {
  const parts = rowsOf<HistoryItem>(connection, "HistoryItem", ["entryId", "position"], ITEM_COLUMNS);
  let [items, next, hasMore] = [[] as HistoryItem[], 0, true];
  const columns = [...ENTRY_COLUMNS.slice(1), "hash"];
  for await (const entries of rowsOf<HistoryEntry>(connection, "HistoryEntry", ["id"], columns)) {
    for (const entry of entries) {
      const hash = startHash(visitor.previous(), entry);
      while (hasMore) {
        const item = items[next];
        if (item && item.entryId > entry.id) break;
        if (item) {
          next += 1;
          if (item.entryId < entry.id) continue;
          hashItem(hash, item.position, item);
          visitor.item(item);
          continue;
        }
        await visitor.flush();
        const part = await parts.next();
        [items, next, hasMore] = [part.done ? [] : part.value, 0, !part.done];
      }
      if (!visitor.entry(entry, hash.digest("hex"))) return visitor.flush();
    }
    await visitor.flush();
  }
}
