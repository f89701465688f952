import { Sql } from "@prisma/client/runtime/client";
import { quote } from "./connection";
import type { Prisma } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

type Rows = { [Model in Prisma.ModelName]: Prisma.TypeMap["model"][Model]["payload"]["scalars"] };

/**
 * Inserts a whole row for each item. `createMany` compiles every batch anew and keeps the result,
 * which takes an import several times as long, and as much memory again.
 */
export function insertRows<Model extends Prisma.ModelName, Item>(
  tx: Db,
  table: Model,
  items: readonly Item[],
  rowOf: (item: Item) => Rows[Model],
): Promise<void> {
  return inBatches(items, (batch) => {
    const rows = batch.map((item) => rowOf(item));
    const columns = Object.keys(rows[0] ?? {}) as (keyof Rows[Model] & string)[];
    const values = rows.flatMap((row) => columns.map((column) => row[column]));
    const between = values.slice(1).map((_, i) => ((i + 1) % columns.length === 0 ? "),(" : ","));
    const start = `INSERT INTO ${quote(table)} (${columns.map(quote).join()}) VALUES (`;
    return tx.$executeRaw(new Sql([start, ...between, ")"], values));
  });
}
