import { setFlagsFromString } from "node:v8";
import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { PrismaClient } from "./generated/sqlite/client";
import { migrate, withConnection } from "./migrate";
import { postgresOptions } from "./postgres-connection";
import { SqliteAdapter, SqliteFile, sqliteFileIn } from "./sqlite";
import { LOCK_WAIT_MS, type Db, type Installation, type Location, type Store } from "./store";

// Prisma compiles queries in WebAssembly. V8 would spend a second of every start optimizing what only a start runs.
setFlagsFromString("--wasm-tiering-budget=200000000");

/** A read that PostgreSQL has not answered by then fails, and its connection is replaced. */
const READ_WAIT_MS = 30_000;

interface Clients {
  readonly writer: PrismaClient;
  readonly reader: PrismaClient;
  readonly beforeClosing?: () => void;
}

async function openSqlite(location: Location): Promise<Clients> {
  await withConnection(location, (connection) => migrate(connection, location.migrationsDir));
  const file = sqliteFileIn(location.dataDir);
  const writing = new SqliteFile(file, `PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = ${2 ** 26}`);
  await writing.whenUnlocked("PRAGMA journal_mode = WAL");
  return {
    writer: new PrismaClient({ adapter: new SqliteAdapter(writing) }),
    reader: new PrismaClient({ adapter: new SqliteAdapter(new SqliteFile(file, "PRAGMA query_only = ON")) }),
    beforeClosing() {
      try {
        // So that the one file is the whole database once nothing runs.
        writing.db.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
      } catch {
        // On a full disk the journal stays, and the next start reads it.
      }
    },
  };
}

async function openPostgres(location: Location, url: string): Promise<Clients> {
  const [schema] = await withConnection(location, async (connection) => {
    await migrate(connection, location.migrationsDir);
    return connection.list("SELECT current_schema()");
  });
  const client = (pool: { max: number; query_timeout?: number }): PrismaClient => {
    const adapter = new PrismaPg({ ...postgresOptions(url), ...pool }, { schema: String(schema) });
    // Both clients are generated from one set of models, so one type serves.
    return new PostgresClient({ adapter }) as unknown as PrismaClient;
  };
  // The writer has no time-out: a ROLLBACK given up on would leave half a change for the next COMMIT.
  return { writer: client({ max: 1 }), reader: client({ max: 10, query_timeout: READ_WAIT_MS }) };
}

/** Opens the database, creating or migrating it first. */
export async function openStore(location: Location): Promise<Store> {
  const { databaseUrl } = location;
  const clients = await (databaseUrl ? openPostgres(location, databaseUrl) : openSqlite(location));
  const { writer, reader } = clients;
  let queue: Promise<unknown> = Promise.resolve();
  let closed: Promise<void> | undefined;

  const transact = <T>(work: (tx: Db, installation: Installation) => Promise<T>): Promise<T> =>
    writer.$transaction(
      async (tx) => work(tx, await tx.installation.update({ where: { id: 1 }, data: { revision: { increment: 0 } } })),
      { maxWait: 2 * LOCK_WAIT_MS, timeout: 2 * LOCK_WAIT_MS },
    );

  return {
    provider: databaseUrl ? "postgresql" : "sqlite",
    read: reader,
    write(work) {
      if (closed) return Promise.reject(new Error("The database is closed"));
      const result = queue.then(() => transact(work));
      queue = result.catch(() => undefined);
      return result;
    },
    close: () =>
      (closed ??= queue.then(async () => {
        clients.beforeClosing?.();
        await Promise.all([writer.$disconnect(), reader.$disconnect()]);
      })),
  };
}
