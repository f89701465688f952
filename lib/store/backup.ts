import { randomUUID } from "node:crypto";
import path from "node:path";
import { isoTime } from "@/lib/core/model/time";
import { readBatches, readHeader, writeBackupFile, type Batch } from "./backup-file";
import { formatHead } from "./chain";
import { appendBreak, headIn } from "./chain-history";
import type { Connection } from "./connection";
import { applyMigrations, formatFor, formatOf, readMigrations, tablesOf, withConnection } from "./migrate";
import { endedTokens, sortTokens, type RestoredToken, type WasEnded } from "./restored-tokens";
import type { Location } from "./store";

export interface Restored {
  readonly madeAt: string;
  readonly rows: number;
  /** Where the SQLite database that it replaced is now. */
  readonly copy: string | undefined;
  /** The backup's tokens for services: those that work, and those that the replaced installation had ended. */
  readonly tokens: Readonly<Record<"restored" | "ended", readonly RestoredToken[]>>;
}

/** Writes every table as of one moment, in the format that the database has, and returns the number of rows. */
export function writeBackup(location: Location, file: string, now: number): Promise<number> {
  return withConnection(location, async (connection) => {
    await connection.beginReading();
    const { applied } = await formatOf(connection, location.migrationsDir);
    async function* everything(): AsyncGenerator<Batch> {
      for (const table of await tablesOf(connection, applied)) {
        const { columns, batches } = await connection.read(table);
        for await (const rows of batches) yield { table, columns, rows };
      }
    }
    const header = { madeAt: isoTime(now), migrations: applied.map(({ name }) => name) };
    return writeBackupFile(file, header, everything());
  });
}

/** Drops an installation's tables. One with history is dropped only if it is to be replaced. */
async function clear(
  connection: Connection,
  migrationsDir: string,
  replace: boolean,
): Promise<{ copy?: string; replacedHead?: string; wasEnded: WasEnded }> {
  const { applied } = await formatOf(connection, migrationsDir);
  if (applied.length === 0) return { wasEnded: () => false };
  // Waits for a running instance's write, and keeps out its next.
  await connection.run(`UPDATE "Installation" SET "revision" = "revision"`);
  const isUsed = (await connection.list(`SELECT 1 FROM "HistoryEntry" LIMIT 1`)).length > 0;
  if (isUsed && !replace) {
    throw new Error("This installation is not empty. Nothing was changed. To overwrite it, add --replace.");
  }
  const copy = isUsed ? connection.copyAside("before-restore") : undefined;
  const wasEnded = await endedTokens(connection);
  const tables = await tablesOf(connection, applied);
  const replacedHead = isUsed && tables.includes("HistoryHead") ? formatHead(await headIn(connection)) : undefined;
  await connection.drop([...tables, "Migration"]);
  return { copy, replacedHead, wasEnded };
}

/**
 * Running processes see by the epoch that they must load afresh. Any sign-in or link may have ended since the backup,
 * and a notification or a change that was on its way has arrived or been settled.
 */
async function startAfresh(connection: Connection, about: Record<string, string>, now: number): Promise<void> {
  await connection.run(`
    UPDATE "Installation" SET "epoch" = '${randomUUID()}';
    DELETE FROM "Session" WHERE "service" IS NULL;
    DELETE FROM "PasswordLink";
    DELETE FROM "Notification";
    DELETE FROM "ServerIntent"`);
  await appendBreak(connection, JSON.stringify({ about }), now);
}

/** In one transaction: builds the tables that the backup's release had, fills them, and migrates them. */
export async function restoreBackup(
  location: Location,
  file: string,
  replace: boolean,
  now: number,
): Promise<Restored> {
  const { madeAt, migrations } = await readHeader(file);
  const known = readMigrations(location.migrationsDir, location.databaseUrl ? "postgresql" : "sqlite");
  const { applied, pending } = formatFor(known, migrations, "backup");
  // Read through first, so that a damaged file is refused before the database is so much as opened.
  let rows = 0;
  for await (const batch of readBatches(file)) rows += batch.rows.length;

  return withConnection(location, async (connection) => {
    await formatOf(connection, location.migrationsDir);
    await connection.beginWriting();
    const { copy, replacedHead, wasEnded } = await clear(connection, location.migrationsDir, replace);
    await applyMigrations(connection, applied);
    const tables = await tablesOf(connection, applied);
    await connection.load(tables, async () => {
      for await (const batch of readBatches(file)) {
        if (!tables.includes(batch.table)) throw new Error(`The backup has the unknown table ${batch.table}.`);
        await connection.insert(batch.table, batch.columns, batch.rows);
      }
    });
    await applyMigrations(connection, pending);
    const tokens = await sortTokens(connection, wasEnded);
    await startAfresh(connection, { file: path.basename(file), madeAt, ...(replacedHead && { replacedHead }) }, now);
    await connection.run("COMMIT");
    return { madeAt, rows, copy, tokens };
  });
}
