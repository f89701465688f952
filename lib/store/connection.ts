/** A time is an ISO 8601 string in UTC. */
export type Value = string | number | boolean | null;
export type Row = readonly Value[];

/** A database by its tables rather than by Prisma's models, and so in the format of any release. */
export interface Connection {
  readonly provider: "sqlite" | "postgresql";
  run(script: string): Promise<void>;
  /** One statement, whose parameters are `$1`, `$2`… in that order. */
  rows(sql: string, values?: readonly Value[]): Promise<Row[]>;
  /** The first column of a query's rows. */
  list(sql: string): Promise<Value[]>;
  /** Starts a transaction that sees one moment and holds up nobody. */
  beginReading(): Promise<void>;
  /** Starts a transaction, after whoever else is changing the tables. Refuses a database that is unfit to run on. */
  beginWriting(): Promise<void>;
  tables(): Promise<string[]>;
  read(table: string): Promise<{ columns: string[]; batches: Iterable<Row[]> | AsyncIterable<Row[]> }>;
  insert(table: string, columns: readonly string[], rows: readonly Row[]): Promise<void>;
  drop(tables: readonly string[]): Promise<void>;
  /** Lets `fill` insert in any order. Afterwards it checks the foreign keys, and counts on from the highest ids. */
  load(tables: readonly string[], fill: () => Promise<void>): Promise<void>;
  /** Copies what is committed to `grantree.db.<suffix>`, and returns that file. PostgreSQL has tools of its own. */
  copyAside(suffix: string): string | undefined;
  /** Rolls back what was not committed. */
  close(): Promise<void>;
}

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** An INSERT of several rows. `mark` gives the placeholder for the parameter of that number. */
export function insertSql(
  table: string,
  columns: readonly string[],
  count: number,
  mark: (n: number) => string,
): string {
  const row = (_: unknown, at: number): string =>
    `(${columns.map((_, i) => mark(at * columns.length + i + 1)).join()})`;
  return `INSERT INTO ${quote(table)} (${columns.map(quote).join()}) VALUES ${Array.from({ length: count }, row).join()}`;
}
