import { quote } from "./connection";
import type { Prisma } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

type Rows = { [Model in Prisma.ModelName]: Prisma.TypeMap["model"][Model]["payload"]["scalars"] };

/** Times are compared as text on SQLite, so they are spelt as Prisma spells them. PostgreSQL refuses half a character. */
function plain(value: unknown): unknown {
  if (typeof value === "string") return value.toWellFormed();
  return value instanceof Date ? value.toISOString().replace("Z", "+00:00") : value;
}

/**
 * Inserts a whole row for each item. A batch travels as one JSON text: handing its values over one by one,
 * through Prisma and the driver, takes longer than the database does to store them.
 */
export function insertRows<Model extends Prisma.ModelName, Item>(
  tx: Db,
  table: Model,
  items: readonly Item[],
  rowOf: (item: Item) => Rows[Model],
): Promise<void> {
  return inBatches(items, (batch) => {
    const rows = batch.map((item): Record<string, unknown> => rowOf(item));
    const columns = Object.keys(rows[0] ?? {}).filter((column) => rows.some((row) => row[column] !== null));
    const names = columns.map(quote).join();
    const lists = rows.map((row) => columns.map((column) => plain(row[column])));
    const into = `INSERT INTO ${quote(table)} (${names})`;
    if (tx.provider === "sqlite") {
      // Unless it is materialized, a row's text is parsed again for each column.
      const parsed = "WITH batch AS MATERIALIZED (SELECT jsonb(value) AS list FROM json_each(?))";
      const values = columns.map((_, i) => `list ->> '$[${i}]'`).join();
      return tx.$executeRawUnsafe(`${parsed} ${into} SELECT ${values} FROM batch`, JSON.stringify(lists));
    }
    const records = lists.map((list) => Object.fromEntries(columns.map((column, i) => [column, list[i]])));
    const source = `json_populate_recordset(NULL::${quote(table)}, $1::json)`;
    return tx.$executeRawUnsafe(`${into} SELECT ${names} FROM ${source}`, JSON.stringify(records));
  });
}
