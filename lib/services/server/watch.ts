import { FIRST_ADMIN } from "@/lib/core/model/name";
import { refusalIn, type Refusal } from "@/lib/core/model/refusal";
import { listRoles, listUsers } from "@/lib/iotdb/listings";
import { findServer, updateServer, type ServerRow } from "@/lib/store/server";
import type { Job } from "@/lib/runtime/runtime";
import { admits, type Link } from "./link";
import { catchUp } from "./outside";
import { requireCapableAccount } from "./pairing";
import { Scope } from "./scope";
import type { Leases } from "./lease";

/** Users or roles that are read, compared and committed together. */
const PER_STEP = 1000;
const CHECK_SECONDS = 5;
/** A comparison that has not moved for this long has died with its instance. */
const STALLED_MS = 30_000;

export const isComparing = ({ progressAt }: ServerRow, now: number): boolean =>
  progressAt !== null && now - progressAt.getTime() < STALLED_MS;

export const problemOf = (server: ServerRow | null): Refusal | null =>
  server?.problem ? (JSON.parse(server.problem) as Refusal) : null;

/** Keeps an eye on the server: whether it answers, and whether the mirror still agrees with it. */
export class Watch {
  private running: Promise<unknown> = Promise.resolve();
  private next: Promise<number> | undefined;
  private pending = 0;

  constructor(
    private readonly link: Link,
    private readonly leases: Leases,
  ) {}

  /** Checks the server's health every few seconds, and starts a comparison when one is due. */
  get job(): Job {
    const everySeconds = Math.min(CHECK_SECONDS, this.link.settings.GRANTREE_IOTDB_POLL_SECONDS);
    return { name: "watch the server", everySeconds, run: () => this.tick() };
  }

  /** A whole comparison that begins after this call. Returns how many changes it found. */
  compare(): Promise<number> {
    if (this.next) return this.next;
    this.pending += 1;
    const next = (this.next = this.running.then(() => {
      this.next = undefined;
      return this.noting(() => this.compareAll());
    }));
    this.running = next.catch(() => undefined).finally(() => (this.pending -= 1));
    return next;
  }

  /** Tells every instance why the server cannot be used, or that it can. */
  async note(problem: Refusal | undefined): Promise<void> {
    const { store, log } = this.link;
    const text = problem ? JSON.stringify(problem) : null;
    if ((await findServer(store.read))?.problem === text) return;
    await store.write((tx) => updateServer(tx, { problem: text }));
    if (problem) log.warn({ problem }, "the server cannot be used");
    else log.info("the server can be used again");
  }

  /** Notes whether this is still the administrator's password. */
  async noteAdminPassword(password: string | undefined): Promise<void> {
    const { store } = this.link;
    const defaultPassword = password === FIRST_ADMIN.password;
    if ((await findServer(store.read))?.defaultPassword === defaultPassword) return;
    await store.write((tx) => updateServer(tx, { defaultPassword }));
  }

  /** A wrong guess counts towards a lock on 2.0.7, so this is tried at the start, and later only while it was right. */
  async tryDefaultPassword(): Promise<void> {
    const { client, account, ledger } = this.link;
    const first = { user: ledger.state.admin.name, password: FIRST_ADMIN.password };
    if (account.user === first.user) return this.noteAdminPassword(account.password);
    return this.noteAdminPassword((await admits(client, first)) ? first.password : undefined);
  }

  /** Waits for the comparisons under way. Closing the client ends them early. */
  async idle(): Promise<void> {
    await this.running;
  }

  private async tick(): Promise<void> {
    const { store, clock, settings, log } = this.link;
    const server = await findServer(store.read);
    if (!server || this.pending > 0 || isComparing(server, clock())) return;
    const age = clock() - (server.comparedAt?.getTime() ?? 0);
    const due = server.problem !== null || age < 0 || age >= settings.GRANTREE_IOTDB_POLL_SECONDS * 1000;
    const report = (error: unknown): void => {
      if (!refusalIn(error)) log.error({ err: error }, "the server could not be compared");
    };
    // Not awaited: a large server takes minutes, and stopping the console waits for its jobs.
    if (due) this.compare().catch(report);
    else await this.noting(() => this.check()).catch(report);
  }

  private async check(): Promise<void> {
    await requireCapableAccount(this.link);
    await this.leases.settleLeftovers();
  }

  private async noting<T>(work: () => Promise<T>): Promise<T> {
    try {
      const result = await work();
      await this.note(undefined);
      return result;
    } catch (error) {
      const refusal = refusalIn(error);
      if (refusal && !this.link.client.isClosed) await this.note(refusal);
      throw error;
    }
  }

  /** Asks about everyone whom either side knows. Missing from a list drops nobody: only the server's "no such user" does. */
  private async compareAll(): Promise<number> {
    const { client, ledger, store, clock } = this.link;
    const comparedAt = new Date(clock());
    await this.check();
    const [state, listedUsers, listedRoles] = await Promise.all([
      ledger.current(),
      listUsers(client),
      listRoles(client),
    ]);
    const users = [...new Set([...listedUsers, ...state.users.keys()])];
    const roles = [...new Set([...listedRoles, ...state.roles.keys()])];
    const progressTotal = users.length + roles.length;
    const save = (data: Partial<ServerRow>): Promise<void> => store.write((tx) => updateServer(tx, data));
    let found = 0;
    try {
      for (let from = 0; from < progressTotal; from += PER_STEP) {
        await save({ progressAt: new Date(clock()), progressDone: from, progressTotal });
        const scope = new Scope();
        for (const name of users.slice(from, from + PER_STEP)) scope.addUser(name);
        const [start, end] = [from - users.length, from + PER_STEP - users.length];
        for (const name of roles.slice(Math.max(0, start), Math.max(0, end))) scope.addRole(name, true);
        found += await this.leases.run((lease) => catchUp(this.link, lease, scope));
      }
    } catch (error) {
      await save({ progressAt: null });
      throw error;
    }
    await save({ progressAt: null, comparedAt });
    if ((await findServer(store.read))?.defaultPassword) await this.tryDefaultPassword();
    return found;
  }
}
