import type { Logger } from "pino";
import type { Catalog } from "@/lib/core/model/catalog";
import type { Path } from "@/lib/core/model/path";
import type { User } from "@/lib/core/model/holders";
import type { Store } from "@/lib/store/store";
import type { Ledger } from "./ledger";
import type { Settings } from "./settings";

/** Which databases and series exist. Each answer holds at least what was asked for, and may hold everything. */
export interface Schema {
  /** The children of a node. */
  below(parent: Path): Promise<Catalog>;
  /** All databases and templates, and the series that these patterns select. One with more than `EXAMINED` may be cut. */
  matching(patterns: readonly Path[]): Promise<Catalog>;
  /** Nodes whose name holds this text. */
  named(text: string): Promise<Catalog>;
  /** Every database, table and view of the table model, under `TABLES`. It is asked for often. */
  tables(): Promise<Catalog>;
}

/** Work that runs every so often, on one instance at a time. */
export interface Job {
  readonly name: string;
  readonly everySeconds: number;
  run(runtime: Runtime): Promise<void>;
}

/** All that differs between running alone and running connected to IoTDB: where the truth is. `changes` adds `carryOut`. */
export interface Backend {
  readonly mode: "standalone" | "connected";
  readonly schema: Schema;
  readonly jobs: readonly Job[];
  /** The user whose name and password these are. An unknown name takes as long as a wrong password. */
  verifyPassword(name: string, password: string): Promise<User | undefined>;
  /** Brings the state up to date about a user who signs in without a password, or refuses if that cannot be done. */
  refreshUser(name: string): Promise<void>;
  adminHasDefaultPassword(): Promise<boolean>;
  close(): Promise<void>;
}

/** What a backend is built on. */
export interface BaseRuntime {
  readonly settings: Settings;
  /** Milliseconds since 1970. Tests put their own here. */
  readonly clock: () => number;
  readonly log: Logger;
  readonly store: Store;
  readonly ledger: Ledger;
}

export interface Runtime extends BaseRuntime {
  readonly backend: Backend;
  close(): Promise<void>;
}

// Next.js gives each of its bundles its own copy of every module, so the one runtime lives on globalThis.
const shared = globalThis as { grantree?: Runtime };

export function shareRuntime(runtime: Runtime): void {
  shared.grantree = runtime;
}

export function currentRuntime(): Runtime {
  if (!shared.grantree) throw new Error("Start Grantree with `npm start` or `grantree serve`, not with `next`.");
  return shared.grantree;
}
