import { closeSync, mkdirSync, openSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { PrismaClient } from "./generated/sqlite/client";
import { migratePostgres, migrateSqlite } from "./migrate";
import type { Db, Installation, Location, Store } from "./store";

/** How long a write waits for another process's, which may be a large import. */
const LOCK_WAIT_MS = 600_000;
/** libsql waits for a lock with the event loop stopped, so it is given a moment at a time. */
const SQLITE_BUSY_MS = 100;

export const sqliteFileIn = (dataDir: string): string => path.join(dataDir, "grantree.db");

async function openSqlite({ dataDir, migrationsDir }: Location): Promise<[PrismaClient, PrismaClient]> {
  const file = sqliteFileIn(dataDir);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  // SQLite gives its journal files the mode of the database.
  closeSync(openSync(file, "a", 0o600));
  await migrateSqlite(file, migrationsDir);
  const url = pathToFileURL(file).href;
  const client = (timeout: number): PrismaClient => new PrismaClient({ adapter: new PrismaLibSql({ url, timeout }) });
  return [client(SQLITE_BUSY_MS), client(5000)];
}

async function openPostgres(url: string, migrationsDir: string): Promise<[PrismaClient, PrismaClient]> {
  await migratePostgres(url, migrationsDir);
  const adapter = new PrismaPg({ connectionString: url, connectionTimeoutMillis: 5000, keepAlive: true });
  // Both clients are generated from one set of models, so one type serves.
  const client = new PostgresClient({ adapter }) as unknown as PrismaClient;
  return [client, client];
}

const isBusy = (error: unknown): boolean => error instanceof Error && "code" in error && error.code === "P1008";

/** Opens the database, creating or migrating it first. */
export async function openStore(location: Location): Promise<Store> {
  const { databaseUrl, migrationsDir } = location;
  const [writer, reader] = await (databaseUrl ? openPostgres(databaseUrl, migrationsDir) : openSqlite(location));
  let queue: Promise<unknown> = Promise.resolve();

  async function transact<T>(work: (tx: Db, installation: Installation) => Promise<T>): Promise<T> {
    const deadline = Date.now() + LOCK_WAIT_MS;
    for (;;) {
      const progress = { locked: false };
      try {
        return await writer.$transaction(
          async (tx) => {
            const installation = await tx.installation.update({
              where: { id: 1 },
              data: { revision: { increment: 0 } },
            });
            progress.locked = true;
            return work(tx, installation);
          },
          { maxWait: 10_000, timeout: 2 * LOCK_WAIT_MS },
        );
      } catch (error) {
        if (progress.locked || !isBusy(error) || Date.now() > deadline) throw error;
        await new Promise((resolve) => setTimeout(resolve, SQLITE_BUSY_MS));
      }
    }
  }

  return {
    provider: databaseUrl ? "postgresql" : "sqlite",
    read: reader,
    write(work) {
      const result = queue.then(() => transact(work));
      queue = result.catch(() => undefined);
      return result;
    },
    async close() {
      await queue;
      await Promise.all([writer.$disconnect(), reader.$disconnect()]);
    },
  };
}
