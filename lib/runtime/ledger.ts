import type { Logger } from "pino";
import type { Change } from "@/lib/core/model/change";
import type { State } from "@/lib/core/model/state";
import { statementsFor } from "@/lib/sql/steps";
import { writeCommit, type Commit } from "@/lib/store/commit";
import type { Item } from "@/lib/store/items";
import { appendEntry, revisionsAfter, type NewEntry } from "@/lib/store/journal";
import { loadState, readInstallation } from "@/lib/store/load";
import type { Db, Installation, Store } from "@/lib/store/store";

type Version = Pick<Installation, "epoch" | "revision" | "catalogVersion">;

/** One transaction. Nobody else writes until it ends, so `state` stays current throughout. */
export interface Transaction {
  readonly tx: Db;
  readonly state: State;
  /** Writes changes with their history entry, and returns its id. Once per transaction: `state` follows when it has ended. */
  readonly commit: (commit: Commit) => Promise<number>;
  /** Writes a history entry that changes no rights. */
  readonly record: (entry: NewEntry, items?: readonly Item[]) => Promise<number>;
}

const LOGGED_CHANGES = 100;

/** The database's rights as an index in memory, and the one way to write to both. */
export class Ledger {
  private catchingUp: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly store: Store,
    private readonly log: Logger,
    /** As of the last request. To answer from it, get it through `current` or `stateAt`. */
    public state: State,
    public version: Version,
  ) {}

  static open(store: Store, log: Logger): Promise<Ledger> {
    return store.write(
      async (tx, installation) => new Ledger(store, log, await loadState(tx, installation), installation),
    );
  }

  async current(): Promise<State> {
    return this.stateAt(await readInstallation(this.store.read));
  }

  /** The state, at least as new as a version just read from the database. */
  async stateAt(wanted: Version): Promise<State> {
    if (wanted.epoch !== this.version.epoch) return this.write(({ state }) => Promise.resolve(state));
    if (wanted.catalogVersion > this.version.catalogVersion) {
      this.version = { ...this.version, catalogVersion: wanted.catalogVersion };
    }
    if (wanted.revision > this.version.revision) await this.catchUp(wanted.revision);
    return this.state;
  }

  async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const afterwards: (() => void)[] = [];
    const note = (id: number, entry: NewEntry, statements?: string[]): void => {
      afterwards.push(() => this.log.info({ history: { id, ...entry, statements } }, entry.event));
    };
    const result = await this.store.write(async (tx, installation) => {
      if (installation.epoch !== this.version.epoch) await this.reload(tx, installation);
      const state = await this.stateAt(installation);
      return work({
        tx,
        state,
        commit: async (commit) => {
          const { entryId, revision } = await writeCommit(tx, state, commit);
          if (revision !== installation.revision + 1) throw new Error("A transaction may commit changes only once");
          afterwards.push(() => this.advance(revision, commit.changes));
          note(entryId, commit.entry, statementsFor(commit.changes.slice(0, LOGGED_CHANGES)));
          return entryId;
        },
        record: async (entry, items = []) => {
          const id = await appendEntry(tx, entry, items);
          note(id, entry);
          return id;
        },
      });
    });
    for (const step of afterwards) step();
    return result;
  }

  private catchUp(revision: number): Promise<void> {
    const done = this.catchingUp.then(async () => {
      if (this.version.revision >= revision) return;
      for await (const missed of revisionsAfter(this.store.read, this.version.revision)) {
        this.advance(missed.revision, missed.changes);
      }
      if (this.version.revision < revision) throw new Error(`History lacks revision ${this.version.revision + 1}`);
    });
    this.catchingUp = done.catch(() => undefined);
    return done;
  }

  /** A writer and a reader may both bring the same revision; it is taken once. */
  private advance(revision: number, changes: readonly Change[]): void {
    if (revision !== this.version.revision + 1) return;
    for (const change of changes) this.state.apply(change);
    this.version = { ...this.version, revision };
  }

  private async reload(tx: Db, installation: Installation): Promise<void> {
    const { generation, consoleAccount } = this.state;
    this.state = Object.assign(await loadState(tx, installation), { generation, consoleAccount });
    this.version = installation;
  }
}
