import { setFlagsFromString } from "node:v8";
import { PrismaClient } from "./generated/sqlite/client";
import { readInstallation } from "./load";
import { migrate, withConnection } from "./migrate";
import { openPostgres } from "./postgres";
import { SqliteAdapter, SqliteFile, sqliteFileIn, WRITER_PRAGMAS } from "./sqlite";
import { LOCK_WAIT_MS, type Clients, type Db, type Installation, type Location, type Store } from "./store";

// Prisma compiles queries in WebAssembly. V8 would spend a second of every start optimizing what only a start runs.
setFlagsFromString("--wasm-tiering-budget=200000000");

async function openSqlite(location: Location): Promise<Clients> {
  const file = sqliteFileIn(location.dataDir);
  const writing = new SqliteFile(file, WRITER_PRAGMAS);
  await writing.whenUnlocked("PRAGMA journal_mode = WAL");
  const reading = new SqliteFile(file, "PRAGMA query_only = ON");
  return {
    writer: new PrismaClient({ adapter: new SqliteAdapter(writing) }),
    reader: new PrismaClient({ adapter: new SqliteAdapter(reading) }),
    readAtOnce: (sql, values) => reading.records(sql, values),
    readLocked: (sql, values) => writing.records(sql, values),
    async beforeClosing() {
      await writing.checkpointed;
      try {
        // So that the one file is the whole database once nothing runs.
        writing.db.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
      } catch {
        // On a full disk the journal stays, and the next start reads it.
      }
    },
  };
}

/** Opens the database, creating or migrating it first. */
export async function openStore(location: Location): Promise<Store> {
  const { databaseUrl } = location;
  await withConnection(location, (connection) => migrate(connection, location.migrationsDir));
  const clients = await (databaseUrl ? openPostgres(databaseUrl) : openSqlite(location));
  const { writer, reader, readAtOnce } = clients;
  const provider: Db["provider"] = databaseUrl ? "postgresql" : "sqlite";
  let queue: Promise<unknown> = Promise.resolve();
  let closed: Promise<void> | undefined;

  async function transact<T>(work: (tx: Db, installation: Installation) => Promise<T>): Promise<T> {
    for (const deadline = Date.now() + LOCK_WAIT_MS; ;) {
      let installation: Installation | undefined;
      try {
        return await writer.$transaction(
          async (client) => {
            const tx = Object.assign(client, { provider, readAtOnce: clients.readLocked });
            await clients.beforeLocking?.(tx);
            installation = await (clients.readLocked
              ? readInstallation(tx)
              : tx.installation.update({ where: { id: 1 }, data: { revision: { increment: 0 } } }));
            return work(tx, installation);
          },
          { maxWait: 2 * LOCK_WAIT_MS, timeout: 2 * LOCK_WAIT_MS },
        );
      } catch (error) {
        if (installation || !clients.isLockBusy?.(error) || Date.now() > deadline) throw error;
      }
    }
  }

  return {
    read: Object.assign(reader, { provider, readAtOnce }),
    write(work) {
      if (closed) return Promise.reject(new Error("The database is closed"));
      const result = queue.then(() => transact(work));
      queue = result.catch(() => undefined);
      return result;
    },
    apart: (work) => withConnection(location, work),
    requireWritable: async () => clients.requireWritable?.(),
    close: () =>
      (closed ??= queue.then(async () => {
        await clients.beforeClosing();
        await Promise.all([writer.$disconnect(), reader.$disconnect()]);
      })),
  };
}
