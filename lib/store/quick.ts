import { Prisma } from "./generated/sqlite/client";
import type { Db } from "./store";

/** As `$queryRaw`, for a query that nearly every request makes. Its columns must be texts, whole numbers and times. */
export const quickly =
  (db: Db) =>
  async <Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> => {
    const query = Prisma.sql(text, ...values);
    return (db.readAtOnce?.(query.sql, query.values) as Row[] | undefined) ?? db.$queryRaw<Row[]>(query);
  };
