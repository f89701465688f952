import { renameSync, rmSync } from "node:fs";
import { insertSql, quote, type Connection, type Row, type Value } from "./connection";
import { makePrivateFile, SqliteFile } from "./sqlite";
import { BATCH } from "./store";

function fromSqlite(value: Value, type: string | null | undefined): Value {
  if (value === null) return null;
  if (type === "BOOLEAN") return value === 1;
  return type === "DATETIME" ? new Date(value as string).toISOString() : value;
}

/** Times are compared as text, so they must be spelt as Prisma spells them. */
const toSqlite = (value: Value, type: string | null | undefined): Value =>
  type === "DATETIME" && typeof value === "string" ? value.replace(/Z$/, "+00:00") : value;

export function connectSqlite(file: string): Connection {
  makePrivateFile(file);
  // Changing a column rebuilds its table, which with foreign keys on would delete the rows that refer to it.
  const sqlite = new SqliteFile(file, "PRAGMA foreign_keys = OFF");
  const { db } = sqlite;
  const run = (script: string): Promise<void> => Promise.resolve().then(() => void db.exec(script));
  const rows = (sql: string, values: readonly Value[] = []): Promise<Row[]> =>
    Promise.resolve().then(() => sqlite.execute(sql.replace(/\$\d+/g, "?"), values).rows as Row[]);
  const list = async (sql: string): Promise<Value[]> => (await rows(sql)).map(([first = null]) => first);

  return {
    provider: "sqlite",
    run,
    rows,
    list,
    beginReading: () => run("BEGIN"),
    beginWriting: () => sqlite.whenUnlocked("PRAGMA journal_mode = WAL; BEGIN IMMEDIATE"),
    tables: async () => (await list("SELECT name FROM sqlite_master WHERE type = 'table'")).map(String),

    read(table) {
      const statement = db.prepare(`SELECT * FROM ${quote(table)}`).raw();
      const columns = statement.columns();
      function* batches(): Generator<Row[]> {
        let batch: Row[] = [];
        for (const row of statement.iterate() as Iterable<Row>) {
          if (batch.push(row.map((value, i) => fromSqlite(value, columns[i]?.type))) < BATCH) continue;
          yield batch;
          batch = [];
        }
        if (batch.length > 0) yield batch;
      }
      return Promise.resolve({ columns: columns.map(({ name }) => name), batches: batches() });
    },

    insert(table, columns, rows) {
      const { columnTypes } = sqlite.execute(`SELECT ${columns.map(quote).join()} FROM ${quote(table)} LIMIT 0`, []);
      const values = rows.flatMap((row) => row.map((value, i) => toSqlite(value, columnTypes[i])));
      const sql = insertSql(table, columns, rows.length, () => "?");
      sqlite.execute(sql, values);
      return Promise.resolve();
    },

    drop: (tables) => run(tables.map((table) => `DROP TABLE ${quote(table)};`).join("")),

    async load(_tables, fill) {
      await fill();
      const [broken] = await list("PRAGMA foreign_key_check");
      if (broken) throw new Error(`A row of ${broken} violates a foreign key`);
    },

    copyAside(suffix) {
      const [copy, partial] = [`${file}.${suffix}`, `${file}.partial`];
      rmSync(partial, { force: true });
      makePrivateFile(partial);
      const reader = new SqliteFile(file);
      try {
        reader.execute("VACUUM INTO ?", [partial]);
        renameSync(partial, copy);
        return copy;
      } finally {
        reader.db.close();
        rmSync(partial, { force: true });
      }
    },

    close() {
      sqlite.rollback();
      db.close();
      return Promise.resolve();
    },
  };
}
