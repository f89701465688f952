import type { Logger } from "pino";
import type { Change } from "@/lib/core/model/change";
import { copying } from "@/lib/core/model/copy";
import { State } from "@/lib/core/model/state";
import { inSlices } from "@/lib/slices";
import { statementsFor } from "@/lib/sql/steps";
import type { Head } from "@/lib/store/chain";
import { writeCommit, type Commit } from "@/lib/store/commit";
import type { Item } from "@/lib/store/items";
import { appendEntry, revisionsAfter, type NewEntry, type Revision } from "@/lib/store/journal";
import { loadState, readInstallation } from "@/lib/store/load";
import type { Db, Installation, Store } from "@/lib/store/store";

type Version = Pick<Installation, "epoch" | "revision" | "stamp" | "catalogVersion">;

const hasSameRights = (a: Version, b: Version): boolean =>
  a.revision === b.revision && a.stamp === b.stamp && a.epoch === b.epoch;

const isSame = (a: Version, b: Version): boolean => hasSameRights(a, b) && a.catalogVersion === b.catalogVersion;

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
/** More than this would hold up every request for longer than a tenth of a second. */
const APPLIED_IN_PLACE = 30_000;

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
  async stateAt(seen: Version): Promise<State> {
    if (isSame(seen, this.version)) return this.state;
    const caughtUp = this.catchingUp.then(() => isSame(seen, this.version) || this.catchUp());
    this.catchingUp = caughtUp.catch(() => undefined);
    // After a failover or a restore the database's past is not the one in memory. A write loads it afresh.
    return (await caughtUp) ? this.state : this.write(({ state }) => Promise.resolve(state));
  }

  async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const afterwards: (() => void)[] = [];
    const note = (head: Head, entry: NewEntry, statements?: string[]): void => {
      afterwards.push(() => this.log.info({ history: { ...head, ...entry, statements } }, entry.event));
    };
    const result = await this.store.write(async (tx, installation) => {
      await this.replay(tx, this.version, installation);
      if (!hasSameRights(installation, this.version)) await this.reload(tx, installation);
      this.version = installation;
      const { state } = this;
      return work({
        tx,
        state,
        commit: async (commit) => {
          const { head, made } = await writeCommit(tx, state, commit);
          if (made.revision !== installation.revision + 1)
            throw new Error("A transaction may commit changes only once");
          afterwards.push(await this.prepare(installation, made, commit.changes));
          note(head, commit.entry, statementsFor(commit.changes.slice(0, LOGGED_CHANGES)));
          return head.id;
        },
        record: async (entry, items = []) => {
          const head = await appendEntry(tx, entry, items);
          note(head, entry);
          return head.id;
        },
      });
    });
    for (const step of afterwards) step();
    return result;
  }

  /** Reads the version anew: only a read begun after `known` can tell a database that went back from a slow answer. */
  private async catchUp(): Promise<boolean> {
    const known = this.version;
    const latest = await readInstallation(this.store.read);
    if (this.version === known) this.version = { ...known, catalogVersion: latest.catalogVersion };
    return (await this.replay(this.store.read, known, latest)) && latest.catalogVersion === this.version.catalogVersion;
  }

  /** Applies what history has between two versions. False if it does not lead from the one to the other. */
  private async replay(db: Db, from: Version, wanted: Version): Promise<boolean> {
    if (wanted.epoch !== from.epoch || wanted.revision <= from.revision) return hasSameRights(wanted, from);
    for await (const { made, changes } of revisionsAfter(db, from)) {
      if (made.revision !== from.revision + 1) break;
      (await this.prepare(from, made, changes))();
      from = { ...from, ...made };
    }
    return from.revision >= wanted.revision && this.version.revision >= wanted.revision;
  }

  /**
   * Returns the step that takes a revision, all at once. A writer and a reader may both bring it; it is taken once.
   * A large one is first applied to a copy, while requests are answered from the state as it was.
   */
  private async prepare(from: Version, made: Revision, changes: readonly Change[]): Promise<() => void> {
    const isDue = (): boolean => hasSameRights(from, this.version);
    const next = changes.length > APPLIED_IN_PLACE && isDue() ? new State(this.state.admin.name) : undefined;
    if (next) {
      await inSlices(copying(this.state, next), () => undefined);
      await inSlices(changes, (change) => next.apply(change));
    }
    return () => {
      if (!isDue()) return;
      if (next) this.replace(next);
      else for (const change of changes) this.state.apply(change);
      this.version = { ...this.version, ...made };
    };
  }

  private replace(state: State): void {
    const { generation, consoleAccount } = this.state;
    this.state = Object.assign(state, { generation, consoleAccount });
  }

  private async reload(tx: Db, installation: Installation): Promise<void> {
    this.replace(await loadState(tx, installation));
    this.version = installation;
  }
}
