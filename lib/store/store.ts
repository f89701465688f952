import type { Connection } from "./connection";
import type { Installation, Prisma, PrismaClient } from "./generated/sqlite/client";

export type { Installation };

/** A connection or a transaction. Only this folder's functions look inside it. */
export type Db = Prisma.TransactionClient &
  Pick<Clients, "readAtOnce"> & { readonly provider: "sqlite" | "postgresql" };

export interface Location {
  readonly dataDir: string;
  /** A `postgresql://` URL, which replaces the SQLite file in `dataDir`. */
  readonly databaseUrl?: string | undefined;
  readonly migrationsDir: string;
}

export interface Store {
  /** Sees what is committed, and never waits for a write. Only read with it. */
  readonly read: Db;
  /**
   * One transaction, in line with every other writer of every process. Every write goes through here, however small.
   * Calling `write` from inside `work` waits for ever.
   */
  write<T>(work: (tx: Db, installation: Installation) => Promise<T>): Promise<T>;
  /** Rejects, or never settles, if a write could not reach a database that takes it. It does not wait for a write. */
  requireWritable(): Promise<void>;
  /** For reading the whole database as of one moment, which would hold up the other reads. */
  apart<T>(work: (connection: Connection) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** What a store needs of either database. */
export interface Clients {
  readonly writer: PrismaClient;
  readonly reader: PrismaClient;
  /** A way past Prisma, whose own work takes longer than SQLite does to find a row. */
  readonly readAtOnce?: (sql: string, values: readonly unknown[]) => unknown[];
  /** The same inside a write. Given only where beginning a transaction takes the lock. */
  readonly readLocked?: Clients["readAtOnce"];
  readonly beforeLocking?: (tx: Db) => Promise<void>;
  /** Whether a wait for the lock has ended in this error, and should begin again. */
  readonly isLockBusy?: (error: unknown) => boolean;
  readonly requireWritable?: () => Promise<void>;
  readonly beforeClosing: () => void | Promise<void>;
}

/** How long a write waits for another process's, which may be a large import. */
export const LOCK_WAIT_MS = 600_000;

/** Rows per statement: below every limit on parameters, and short enough that other requests get their turn. */
export const BATCH = 500;

/** SQLite nests an OR one level for each term, and allows only so many levels. */
export const OR_TERMS = 100;

/** Works through many rows a batch at a time. libsql never yields by itself, so this does. */
export async function inBatches<T>(
  rows: readonly T[],
  work: (batch: T[]) => Promise<unknown>,
  size = BATCH,
): Promise<void> {
  for (let from = 0; from < rows.length; from += size) {
    if (from > 0) await new Promise(setImmediate);
    await work(rows.slice(from, from + size));
  }
}
