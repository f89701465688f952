import { chmodSync, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import Database from "libsql";
import AsyncDatabase from "libsql/promise";
import { LOCK_WAIT_MS } from "./store";

type Client = ReturnType<PrismaLibSql["createClient"]>;

interface Prepared {
  readonly statement: Database.Statement<[unknown[]]>;
  readonly columns: string[];
  readonly columnTypes: string[];
}

const KEPT_STATEMENTS = 200;
/** How long a read waits while another process repairs the journal after a crash. */
const BUSY_MS = 5000;
const RETRY_MS = 10;
/** The journal is cut back to this size, so only a large transaction leaves it larger. */
export const JOURNAL_BYTES = 2 ** 26;
/** With SQLite's usual 2 MB, an import writes the same pages of each index to the journal again and again. */
const CACHE_KB = 16_384;

export const WRITER_PRAGMAS = `PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = ${JOURNAL_BYTES}; PRAGMA cache_size = -${CACHE_KB}`;

export const sqliteFileIn = (dataDir: string): string => path.join(dataDir, "grantree.db");

/** Makes sure that a file exists and is its owner's alone. SQLite gives its journal files the mode of the database. */
export function makePrivateFile(file: string): void {
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  // Closing any descriptor of a file drops the locks that this process holds on it, so one that exists is not opened.
  if (existsSync(file)) chmodSync(file, 0o600);
  else writeFileSync(file, "", { flag: "a", mode: 0o600 });
}

async function checkpoint(file: string): Promise<void> {
  const db = new AsyncDatabase(file, {});
  try {
    await db.exec("PRAGMA synchronous = FULL; PRAGMA wal_checkpoint");
  } finally {
    db.close();
  }
}

/** One connection. It keeps its prepared statements, since libsql frees one only when the garbage collector does. */
export class SqliteFile {
  readonly db: Database.Database;
  private readonly prepared = new Map<string, Prepared>();

  /** Settles when the last large transaction has been moved from the journal into the file. */
  checkpointed: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly file: string,
    pragmas = "",
  ) {
    this.db = new Database(file, { timeout: BUSY_MS });
    this.db.exec(`PRAGMA synchronous = FULL; ${pragmas}`);
  }

  /**
   * Runs a script that needs the write lock, once that is free. libsql's own wait would stop the event loop.
   * It is not prepared: a prepared statement that times out on the lock stays active, and nothing after it is committed.
   */
  async whenUnlocked(script: string): Promise<void> {
    for (const deadline = Date.now() + LOCK_WAIT_MS; ; await setTimeout(RETRY_MS)) {
      try {
        this.db.exec(`PRAGMA busy_timeout = 0; ${script}`);
        return;
      } catch (error) {
        if (!String((error as { code?: string }).code).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
      } finally {
        this.db.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
      }
    }
  }

  execute(sql: string, args: readonly unknown[]) {
    const { statement, columns, columnTypes } = this.prepare(sql);
    const values = args.map((value) => (typeof value === "boolean" ? Number(value) : value));
    const rows = columns.length > 0 ? (statement.all(values) as unknown[][]) : [];
    return { columns, columnTypes, rows, rowsAffected: columns.length > 0 ? 0 : statement.run(values).changes };
  }

  /** A query's rows as Prisma would give them, if their columns are texts, whole numbers and times. */
  records(sql: string, args: readonly unknown[]): Record<string, unknown>[] {
    const { columns, columnTypes, rows } = this.execute(sql, args);
    const read = (value: unknown, i: number) =>
      value && columnTypes[i] === "DATETIME" ? new Date(value as string) : value;
    return rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, read(row[i], i)])));
  }

  /** A large transaction takes a second to reach the disk. That is done on other threads, so requests are still answered. */
  async commit(): Promise<void> {
    const journal = `${this.file}-wal`;
    const isLarge = (statSync(journal, { throwIfNoEntry: false })?.size ?? 0) > JOURNAL_BYTES;
    try {
      if (!isLarge) return void this.db.exec("COMMIT");
      // SQLite holds no lock on the journal, so this may open and close it.
      const handle = await open(journal, "r+");
      await handle.datasync().finally(() => handle.close());
      this.db.exec("PRAGMA wal_autocheckpoint = 0; COMMIT");
      // Should it fail, a later commit does the same.
      this.checkpointed = this.checkpointed.then(() => checkpoint(this.file)).catch(() => undefined);
    } finally {
      this.rollback();
      if (isLarge) this.db.exec("PRAGMA wal_autocheckpoint = 1000");
    }
  }

  /** SQLite has already rolled back by itself after some errors, a full disk among them. */
  rollback(): void {
    if (this.db.inTransaction) this.db.exec("ROLLBACK");
  }

  private prepare(sql: string): Prepared {
    let found = this.prepared.get(sql);
    if (!found) {
      const statement = this.db.prepare<[unknown[]]>(sql);
      const described = statement.columns();
      if (described.length > 0) statement.raw();
      found = {
        statement,
        columns: described.map(({ name }) => name),
        columnTypes: described.map(({ type }) => type ?? ""),
      };
    }
    this.prepared.delete(sql);
    this.prepared.set(sql, found);
    if (this.prepared.size > KEPT_STATEMENTS) this.prepared.delete(this.prepared.keys().next().value ?? "");
    return found;
  }
}

/** Prisma's adapter on one lasting connection. Its own client opens a new one for every transaction and closes none. */
export class SqliteAdapter extends PrismaLibSql {
  constructor(private readonly file: SqliteFile) {
    super({ url: "" });
  }

  override createClient(): Client {
    const { file } = this;
    const execute = ({ sql, args }: { sql: string; args: unknown[] }) => file.execute(sql, args);
    const transaction = {
      execute(query: { sql: string; args: unknown[] }) {
        if (!file.db.inTransaction) throw new Error("SQLite has rolled this transaction back");
        return execute(query);
      },
      commit: () => file.commit(),
      rollback: () => file.rollback(),
    };
    const client = {
      execute,
      transaction: () => file.whenUnlocked("BEGIN IMMEDIATE").then(() => transaction),
      close: () => file.db.close(),
    };
    // The adapter calls no more of a client than this.
    return client as unknown as Client;
  }
}
