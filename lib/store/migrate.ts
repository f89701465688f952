import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { chainHistory } from "./chain-history";
import type { Connection } from "./connection";
import { connectPostgres } from "./postgres-connection";
import { sqliteFileIn } from "./sqlite";
import { connectSqlite } from "./sqlite-connection";
import type { Location } from "./store";

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** What a database holds of the releases so far. */
export interface Format {
  readonly applied: readonly Migration[];
  readonly pending: readonly Migration[];
}

export function readMigrations(migrationsDir: string, provider: Connection["provider"]): Migration[] {
  const folder = path.join(migrationsDir, provider);
  const files = readdirSync(folder)
    .filter((file) => /^\d{14}_\w+\.sql$/.test(file))
    .sort();
  return files.map((file) => ({ name: path.parse(file).name, sql: readFileSync(path.join(folder, file), "utf8") }));
}

/** Splits this release's migrations by those that a database or backup has, and refuses one that has others. */
export function formatFor(known: readonly Migration[], names: readonly unknown[], what: string): Format {
  const unknown = names.filter((name) => !known.some((migration) => migration.name === name));
  if (unknown.length > 0) {
    throw new Error(
      `The ${what} comes from a newer release of Grantree (it has the migration ${unknown.join(", ")}). ` +
        "Nothing was changed. Install that release to use it.",
    );
  }
  return {
    applied: known.filter(({ name }) => names.includes(name)),
    pending: known.filter(({ name }) => !names.includes(name)),
  };
}

/** Git may change the ends of lines, which changes no migration. */
const checksumOf = (sql: string): string => createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");

/** The checksum of each migration that has run. The first release kept none. */
async function checksumsIn(connection: Connection): Promise<Map<unknown, unknown>> {
  if (!(await connection.tables()).includes("Migration")) return new Map();
  return new Map((await connection.rows(`SELECT * FROM "Migration"`)).map(([name, checksum]) => [name, checksum]));
}

export async function formatOf(connection: Connection, migrationsDir: string): Promise<Format> {
  const ran = await checksumsIn(connection);
  const format = formatFor(readMigrations(migrationsDir, connection.provider), [...ran.keys()], "database");
  const changed = format.applied.find(({ name, sql }) => ran.get(name) && ran.get(name) !== checksumOf(sql));
  if (!changed) return format;
  throw new Error(
    `The migration ${changed.name} is not the one that ran on this database. ` +
      "Nothing was changed. Install Grantree again from its release.",
  );
}

/** Takes the migrations that ran without a checksum to be as they are now. */
async function addChecksums(connection: Connection, applied: readonly Migration[]): Promise<void> {
  if (![...(await checksumsIn(connection)).values()].includes(undefined)) return;
  await connection.run(`ALTER TABLE "Migration" ADD COLUMN "checksum" TEXT`);
  for (const { name, sql } of applied) {
    await connection.rows(`UPDATE "Migration" SET "checksum" = $1 WHERE "name" = $2`, [checksumOf(sql), name]);
  }
}

/** The tables that these migrations made. A PostgreSQL schema may hold other programs' too. */
export async function tablesOf(connection: Connection, migrations: readonly Migration[]): Promise<string[]> {
  const made = (table: string): boolean =>
    migrations.some(({ sql }) => sql.includes(`CREATE TABLE "${table}"`) || sql.includes(`RENAME TO "${table}"`));
  return (await connection.tables()).filter(made).sort();
}

export async function applyMigrations(connection: Connection, migrations: readonly Migration[]): Promise<void> {
  await connection.run(`CREATE TABLE IF NOT EXISTS "Migration" ("name" TEXT NOT NULL PRIMARY KEY, "checksum" TEXT)`);
  for (const { name, sql } of migrations) {
    await connection.run(sql);
    // SQL alone cannot hash on both databases.
    if (name === "20261221110416_audit") await chainHistory(connection);
    await connection.insert("Migration", ["name", "checksum"], [[name, checksumOf(sql)]]);
  }
}

/** Works on a connection, which is closed afterwards. It creates the SQLite file if there is none. */
export async function withConnection<T>(location: Location, work: (connection: Connection) => Promise<T>): Promise<T> {
  const { databaseUrl, dataDir } = location;
  const connection = databaseUrl ? await connectPostgres(databaseUrl) : connectSqlite(sqliteFileIn(dataDir));
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

/** Whether Grantree has ever run here. Asking creates nothing. */
export async function hasInstallation(location: Location): Promise<boolean> {
  if (!location.databaseUrl && !existsSync(sqliteFileIn(location.dataDir))) return false;
  return withConnection(location, async (connection) => (await connection.tables()).includes("Installation"));
}

/** Brings a database up to date in one transaction. A SQLite file is first copied to `<file>.before-<migration>`. */
export async function migrate(connection: Connection, migrationsDir: string): Promise<void> {
  // A newer database is refused before anything is so much as locked.
  await formatOf(connection, migrationsDir);
  await connection.beginWriting();
  // Another instance may have done it while this one waited for its turn.
  const { applied, pending } = await formatOf(connection, migrationsDir);
  if (applied[0] && pending[0]) connection.copyAside(`before-${pending[0].name}`);
  await addChecksums(connection, applied);
  await applyMigrations(connection, pending);
  if (applied.length === 0) {
    // Revision 0 is a database with tables and no administrator yet.
    const row = { id: 1, epoch: randomUUID(), revision: 0, nextId: 1, catalogVersion: 0 };
    await connection.insert("Installation", Object.keys(row), [Object.values(row)]);
  }
  await connection.run("COMMIT");
}
