import { FIRST_ADMIN } from "@/lib/core/model/name";
import { refusalIn, Refused, type Refusal } from "@/lib/core/model/refusal";
import { findServer, updateServer, type ServerRow } from "@/lib/store/server";
import type { Job } from "@/lib/runtime/runtime";
import { Comparison } from "./comparison";
import { admits, type Link } from "./link";
import { requireCapableAccount } from "./pairing";
import { refuse } from "./reasons";
import type { Leases } from "./lease";

const CHECK_SECONDS = 5;
/** A comparison that has not moved for this long has died with its instance. */
const STALLED_MS = 30_000;

export const isComparing = ({ progressAt }: ServerRow, now: number): boolean =>
  progressAt !== null && now - progressAt.getTime() < STALLED_MS;

export const problemOf = (server: ServerRow | null): Refusal | null =>
  server?.problem ? (JSON.parse(server.problem) as Refusal) : null;

/** Whether nothing can be asked of the server. With the other problems it answers, and the mirror is only behind. */
export const isOutage = (problem: Refusal | null): problem is Refusal =>
  problem !== null && !/\.(?:busy|stuck)$/.test(problem.key);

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
    const { store, clock, settings } = this.link;
    const server = await findServer(store.read);
    if (!server || this.pending > 0 || isComparing(server, clock())) return;
    const age = clock() - (server.comparedAt?.getTime() ?? 0);
    const problem = problemOf(server);
    // Only a comparison can clear this, and trying one every few seconds would keep a large server busy.
    const stuck = problem?.key === "server.refusal.stuck" ? problem : undefined;
    const due = (problem !== null && !stuck) || age < 0 || age >= settings.GRANTREE_IOTDB_POLL_SECONDS * 1000;
    // Not awaited: a large server takes minutes, and stopping the console waits for its jobs. A failure has been noted.
    if (due) this.compare().catch(() => undefined);
    else await this.noting(() => this.check(), stuck).catch(() => undefined);
  }

  private async check(): Promise<void> {
    await requireCapableAccount(this.link);
    await this.leases.settleLeftovers();
  }

  private async noting<T>(work: () => Promise<T>, remaining?: Refusal): Promise<T> {
    try {
      const result = await work();
      await this.note(remaining);
      return result;
    } catch (error) {
      if (this.link.client.isClosed) throw error;
      if (!refusalIn(error)) this.link.log.error({ err: error }, "the server could not be compared");
      const refusal = refusalIn(error) ?? refuse("stuck").refusal;
      await this.note(refusal);
      throw new Refused(refusal);
    }
  }

  private async compareAll(): Promise<number> {
    await this.check();
    const found = await new Comparison(this.link, this.leases).run();
    if ((await findServer(this.link.store.read))?.defaultPassword) await this.tryDefaultPassword();
    return found;
  }
}
