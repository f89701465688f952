import { randomUUID } from "node:crypto";
import { closeSync, openSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createClient } from "@libsql/client";
import pg from "pg";

interface Migration {
  readonly name: string;
  readonly sql: string;
}

const LEDGER = `CREATE TABLE IF NOT EXISTS "Migration" ("name" TEXT NOT NULL PRIMARY KEY)`;
const APPLIED = `SELECT "name" FROM "Migration"`;
const POSTGRES_LOCK = 0x6772616e;

/** Revision 0 is a database with tables and no administrator yet. */
const firstRow = (): string =>
  `INSERT INTO "Installation" ("id", "epoch", "revision", "nextId", "catalogVersion")
   VALUES (1, '${randomUUID()}', 0, 1, 0) ON CONFLICT DO NOTHING`;

export function readMigrations(folder: string): Migration[] {
  const files = readdirSync(folder).sort();
  return files.map((file) => ({ name: path.parse(file).name, sql: readFileSync(path.join(folder, file), "utf8") }));
}

function pending(known: Migration[], applied: unknown[]): Migration[] {
  const unknown = applied.filter((name) => !known.some((migration) => migration.name === name));
  if (unknown.length > 0) {
    throw new Error(
      `The database comes from a newer release of Grantree (it has the migration ${unknown.join(", ")}). ` +
        "It was left untouched. Install that release, or restore a backup made by this one.",
    );
  }
  return known.filter(({ name }) => !applied.includes(name));
}

const script = (migrations: Migration[]): string =>
  [...migrations.map(({ name, sql }) => `${sql};\nINSERT INTO "Migration" VALUES ('${name}')`), firstRow()].join(";\n");

/** Brings a SQLite file up to date in one transaction, after copying it to `<file>.before-<migration>`. */
export async function migrateSqlite(file: string, migrationsDir: string): Promise<void> {
  const known = readMigrations(path.join(migrationsDir, "sqlite"));
  const open = () => createClient({ url: pathToFileURL(file).href, timeout: 60_000 });
  const [client, reader] = [open(), open()];
  const missing = async (): Promise<Migration[]> => {
    const ledger = await reader.execute(`SELECT 1 FROM sqlite_master WHERE name = 'Migration'`);
    const applied = ledger.rows.length > 0 ? (await reader.execute(APPLIED)).rows : [];
    return pending(
      known,
      applied.map(({ name }) => name),
    );
  };
  try {
    if ((await missing()).length === 0) return;
    // Changing a column rebuilds its table, which with foreign keys on would delete the rows that refer to it.
    await client.executeMultiple("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF");
    const tx = await client.transaction("write");
    try {
      const migrations = await missing();
      if (migrations[0] && migrations.length < known.length) {
        const copy = `${file}.before-${migrations[0].name}`;
        rmSync(copy, { force: true });
        closeSync(openSync(copy, "w", 0o600));
        await reader.execute({ sql: "VACUUM INTO ?", args: [copy] });
      }
      await tx.executeMultiple(`${LEDGER};\n${script(migrations)}`);
      await tx.commit();
    } finally {
      tx.close();
    }
  } finally {
    client.close();
    reader.close();
  }
}

/** Brings a PostgreSQL database up to date in one transaction. Instances that start together take turns. */
export async function migratePostgres(url: string, migrationsDir: string): Promise<void> {
  const known = readMigrations(path.join(migrationsDir, "postgresql"));
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  await client.connect();
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${POSTGRES_LOCK}); ${LEDGER}`);
    const { rows } = await client.query<{ name: string }>(APPLIED);
    const migrations = pending(
      known,
      rows.map(({ name }) => name),
    );
    if (migrations.length > 0) await client.query(script(migrations));
    await client.query("COMMIT");
  } finally {
    await client.end();
  }
}
