import { isoTime } from "@/lib/core/model/time";
import { NO_HEAD, startHash, type Head } from "./chain";
import type { Connection } from "./connection";
import { SPAN_COLUMNS, Sum, type Span } from "./spans";
import { inBatches } from "./store";
import { TOPICS } from "./topics";
import { walkHistory } from "./walk";

export async function headIn(connection: Connection): Promise<Head> {
  const [[id, hash] = []] = await connection.rows(`SELECT "entryId", "hash" FROM "HistoryHead"`);
  return typeof id === "number" ? { id, hash: String(hash) } : NO_HEAD;
}

/** Chains and indexes the history of a release that did neither. Its migration calls this, on the tables as it left them. */
export async function chainHistory(connection: Connection): Promise<void> {
  const [sum, heads, ended] = [new Sum(), [] as Head[], [] as Span[]];
  let head = NO_HEAD;
  const insert = (spans: Span[]): Promise<void> =>
    inBatches(spans, (batch) => {
      const rows = batch.map((span) => SPAN_COLUMNS.map((column) => span[column]));
      return connection.insert("Span", SPAN_COLUMNS, rows);
    });
  await walkHistory(connection, {
    previous: () => head.hash,
    item(item) {
      const span = sum.take(item.entryId, item);
      if (span) ended.push(span);
    },
    entry({ id }, hash) {
      head = { id, hash };
      heads.push(head);
      return true;
    },
    async flush() {
      await insert(ended.splice(0));
      await inBatches(heads.splice(0), (batch) =>
        connection.run(`
          WITH "new" ("entry", "sum") AS (VALUES ${batch.map(({ id, hash }) => `(${id}, '${hash}')`).join()})
          UPDATE "HistoryEntry" SET "hash" = "sum" FROM "new" WHERE "id" = "entry"`),
      );
    },
  });
  await insert([...sum.open.values()]);
  if (head.id > 0) await connection.insert("HistoryHead", ["id", "entryId", "hash"], [[1, head.id, head.hash]]);
}

/** Declares a restore: the chain goes on from the backup's head, with an entry that says so. */
export async function appendBreak(connection: Connection, detail: string, now: number): Promise<void> {
  const head = await headIn(connection);
  const [last] = await connection.list(`SELECT max("id") FROM "HistoryEntry"`);
  const id = Math.max(head.id, Number(last)) + 1;
  const nobody = { actorId: null, actorName: null, address: null, revision: null, stamp: null };
  const entry = { id, event: "restore", origin: "command", outcome: "done", detail, itemCount: 0, ...nobody };
  const hash = startHash(head.hash, { ...entry, at: new Date(now) }).digest("hex");
  const row = { ...entry, at: isoTime(now), hash };
  await connection.insert("HistoryEntry", Object.keys(row), [Object.values(row)]);
  await connection.insert("HistoryTopic", ["topic", "entryId"], [[TOPICS.anyUser, id]]);
  await connection.run(`DELETE FROM "HistoryHead"; DELETE FROM "Verification"`);
  await connection.insert("HistoryHead", ["id", "entryId", "hash"], [[1, id, hash]]);
}
