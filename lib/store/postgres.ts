import type { Socket } from "node:net";
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import type { PrismaClient } from "./generated/sqlite/client";
import { READ_ONLY } from "./postgres-connection";
import { reachPostgres, SESSION_SETTINGS, type Address } from "./postgres-url";
import type { Clients } from "./store";

/** No statement of a writer waits longer for a lock, so that silence means a lost line and never a queue. */
const LOCK_TURN_MS = 2000;

async function requireWritable(line: pg.ClientBase | pg.Pool): Promise<void> {
  // SHOW takes no snapshot, so it may come between any two statements of a transaction.
  const { rows } = await line.query<{ transaction_read_only: string }>("SHOW transaction_read_only");
  if (rows[0]?.transaction_read_only !== "off") throw new Error(READ_ONLY);
}

/** A standby may lack a revoke that the primary has reported done. */
async function requirePrimary(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<{ standby: boolean }>("SELECT pg_is_in_recovery() AS standby");
  if (rows[0]?.standby !== false) throw new Error(READ_ONLY);
}

function openPool({ config, silenceMs }: Address, max: number, require: typeof requirePrimary): pg.Pool {
  async function onConnect(client: pg.ClientBase): Promise<void> {
    const socket = (client as pg.Client).connection.stream as Socket;
    // The line is ended, not the query: a ROLLBACK given up on would leave half a change for the next COMMIT.
    socket.setTimeout(silenceMs, () => socket.destroy(new Error(`PostgreSQL was silent for ${silenceMs} ms`)));
    await client.query(SESSION_SETTINGS);
    await require(client);
  }
  // The pool waits for `onConnect`, whatever its types say.
  const options = { ...config, max, onConnect };
  return new pg.Pool(options);
}

const codeOf = (error: unknown): unknown => {
  type Failure = { code?: string; meta?: { driverAdapterError?: { cause?: { originalCode?: string } } } };
  const { code, meta, cause } = error as Failure & { cause?: { originalCode?: string } };
  return meta?.driverAdapterError?.cause?.originalCode ?? cause?.originalCode ?? code;
};
const [LOCK_NOT_AVAILABLE, TRANSACTION_FAILED] = ["55P03", "25P02"];

/** Asks on the line that a write is using, if one is, so that it neither waits for that write nor misses its silence. */
function probeOf(pool: pg.Pool): { probe: () => Promise<void>; isWriting: () => boolean } {
  const inUse = new Set<pg.PoolClient>();
  pool.on("acquire", (client) => inUse.add(client)).on("release", (_, client) => inUse.delete(client));
  let asked: Promise<void> | undefined;
  const ask = (): Promise<void> =>
    requireWritable([...inUse][0] ?? pool).catch((error: unknown) => {
      if (codeOf(error) !== TRANSACTION_FAILED) throw error;
    });
  return { probe: () => (asked ??= ask().finally(() => (asked = undefined))), isWriting: () => inUse.size > 0 };
}

export async function openPostgres(url: string): Promise<Clients> {
  const { client, address } = await reachPostgres(url);
  const { rows } = await client
    .query<{ schema: string }>("SELECT current_schema() AS schema")
    .finally(() => client.end());
  const options = { schema: rows[0]?.schema, disposeExternalPool: true };
  // Both clients are generated from one set of models, so one type serves.
  const prismaOn = (pool: pg.Pool) =>
    new PostgresClient({ adapter: new PrismaPg(pool, options) }) as unknown as PrismaClient;
  const { silenceMs } = address;
  const writing = openPool(address, 2, requireWritable);
  const { probe, isWriting } = probeOf(writing);
  // A writer that is busy in memory goes on speaking, so PostgreSQL can free the lock of one that has vanished.
  const pulse = setInterval(() => isWriting() && void probe().catch(() => undefined), silenceMs / 3).unref();
  const settings = `SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    SET LOCAL lock_timeout = ${Math.round(Math.min(LOCK_TURN_MS, silenceMs / 3))};
    SET LOCAL idle_in_transaction_session_timeout = ${Math.round(2 * silenceMs)}`;

  return {
    writer: prismaOn(writing),
    reader: prismaOn(openPool(address, 10, requirePrimary)),
    beforeLocking: async (tx) => void (await tx.$executeRawUnsafe(settings)),
    isLockBusy: (error) => codeOf(error) === LOCK_NOT_AVAILABLE,
    requireWritable: probe,
    beforeClosing: () => clearInterval(pulse),
  };
}
