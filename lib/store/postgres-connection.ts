import pg from "pg";
import { insertSql, quote, type Connection, type Row, type Value } from "./connection";
import { reachPostgres, unfit } from "./postgres-url";
import { BATCH } from "./store";

/** "gran" in ASCII. Instances that start together take turns by it. */
const MIGRATION_LOCK = 0x6772616e;

export const READ_ONLY = "the database is read-only, or a standby. The console needs the primary.";

export async function connectPostgres(url: string): Promise<Connection> {
  const { client, address } = await reachPostgres(url);
  // The column has no zone and holds UTC; pg would read it as local time.
  client.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => new Date(`${text.replace(" ", "T")}Z`).toISOString());
  const query = (text: string, values?: unknown[]) => client.query<Value[]>({ text, values, rowMode: "array" });
  const run = async (script: string): Promise<void> => void (await client.query(script));
  const list = async (sql: string, values?: unknown[]): Promise<Value[]> =>
    (await query(sql, values)).rows.map(([first = null]) => first);

  return {
    provider: "postgresql",
    run,
    rows: async (sql, values = []) => (await query(sql, [...values])).rows,
    list,
    beginReading: () => run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"),
    async beginWriting() {
      const [encoding] = await list("SHOW server_encoding");
      // SQL_ASCII stores whatever bytes it is given.
      if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
        throw unfit(
          `the database's encoding is ${encoding}, which cannot hold every path. Create one with ENCODING 'UTF8'. ` +
            "grantree backup and grantree restore move an installation there.",
        );
      }
      if ((await list("SHOW transaction_read_only"))[0] === "on") throw unfit(READ_ONLY);
      // At a stricter level it would not see what the instance before it has done.
      await run(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
      if ((await list("SELECT current_schema()"))[0] !== null) return;
      if (!address.schema) throw unfit("no schema of the search path exists. Create it, or name one with ?schema=.");
      await run(`CREATE SCHEMA ${quote(address.schema)}`);
    },
    tables: async () => (await list("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")).map(String),

    async read(table) {
      await run(`DECLARE batches NO SCROLL CURSOR FOR SELECT * FROM ${quote(table)}`);
      const first = await query(`FETCH ${BATCH} FROM batches`);
      async function* batches(): AsyncGenerator<Row[]> {
        for (let { rows } = first; rows.length > 0; { rows } = await query(`FETCH ${BATCH} FROM batches`)) yield rows;
        await run("CLOSE batches");
      }
      return { columns: first.fields.map(({ name }) => name), batches: batches() };
    },

    async insert(table, columns, rows) {
      const sql = insertSql(table, columns, rows.length, (n) => `$${n}`);
      await query(sql, rows.flat());
    },

    drop: (tables) => run(`DROP TABLE ${tables.map(quote).join()}`),

    async load(tables, fill) {
      const forEach = async (sql: string): Promise<string> => (await list(sql, [tables.map(quote)])).join(";");
      const keys = "FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])";
      const addKeys = await forEach(
        `SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) ${keys}`,
      );
      await run(
        await forEach(`SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) ${keys}`),
      );
      await fill();
      await run(addKeys);
      await run(
        await forEach(`
          SELECT format('SELECT setval(%L, max(%I)) FROM %s', sequence, attname, attrelid::regclass)
          FROM pg_attribute, pg_get_serial_sequence(attrelid::regclass::text, attname) AS sequence
          WHERE attrelid = ANY ($1::regclass[]) AND attnum > 0 AND NOT attisdropped AND sequence IS NOT NULL`),
      );
    },

    copyAside: () => undefined,
    close: () => client.end(),
  };
}
