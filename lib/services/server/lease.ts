import { setTimeout as pause } from "node:timers/promises";
import { moveLease, readLease, type LeaseRow } from "@/lib/store/server";
import type { Transaction } from "@/lib/runtime/ledger";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import { refuse } from "./reasons";

/** A holder that has been silent for this long is taken to be dead. It is real time, whatever the runtime's clock says. */
const LEASE_MS = 6000;
const RENEW_MS = LEASE_MS / 4;
const RETRY_MS = 20;

const renewed = (number: number) => ({ number, heldUntil: new Date(Date.now() + LEASE_MS) });

const isHeld = ({ heldUntil }: LeaseRow): boolean => heldUntil !== null && heldUntil.getTime() > Date.now();

/**
 * The right to change the server and the mirror, which one instance has at a time. Unlike the database's lock, it can be
 * held while waiting for IoTDB. The first write takes it, provided that nobody has had it since `after` was read.
 */
export class Lease {
  /** Someone else came first. Nothing has been written, and what was read may be out of date. */
  missed = false;
  private number: number | undefined;
  private renewedAt = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly base: BaseRuntime,
    private readonly after: number | undefined,
  ) {}

  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.transact(work, true);
  }

  /** Gives the lease up in the same transaction. */
  writeLast<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.transact(work, false);
  }

  /** Throws if the lease was lost, as it may be after the process has stood still. */
  async confirm(): Promise<void> {
    if (Date.now() - this.renewedAt > LEASE_MS / 2) await this.write(() => Promise.resolve());
  }

  async end(): Promise<void> {
    clearInterval(this.timer);
    const { number, base } = this;
    if (number !== undefined) await base.store.write((tx) => moveLease(tx, number, { number, heldUntil: null }));
  }

  private async transact<T>(work: (transaction: Transaction) => Promise<T>, keep: boolean): Promise<T> {
    const from = this.number ?? this.after ?? -1;
    const number = this.number ?? from + 1;
    const startedAt = Date.now();
    const result = await this.base.ledger.write(async (transaction) => {
      const lockedAt = Date.now();
      if (!(await moveLease(transaction.tx, from, keep ? renewed(number) : { number, heldUntil: null }))) {
        this.missed = this.number === undefined;
        throw refuse("overtaken");
      }
      const done = await work(transaction);
      // No renewal gets through during a long transaction, so it ends with one.
      if (keep && Date.now() - lockedAt > RENEW_MS) await moveLease(transaction.tx, number, renewed(number));
      return done;
    });
    [this.number, this.renewedAt] = [keep ? number : undefined, startedAt];
    if (keep) this.timer ??= setInterval(() => this.renew(), RENEW_MS);
    else clearInterval(this.timer);
    return result;
  }

  private renew(): void {
    const { store, log } = this.base;
    store
      .write(async (tx) => {
        const { number } = this;
        if (number !== undefined && (await readLease(tx)).heldUntil !== null)
          await moveLease(tx, number, renewed(number));
      })
      .catch((error: unknown) => log.warn({ err: error }, "could not renew the lease at the server"));
  }
}

type Work<T> = (lease: Lease) => Promise<T>;

/** Runs work as if nothing else changed the server or the mirror meanwhile. Until its first write, the work must only read. */
export class Leases {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  /** `settle` finishes whatever an earlier holder left half done. */
  constructor(
    private readonly base: BaseRuntime,
    private readonly settle: Work<void>,
  ) {}

  /** Without waiting for anyone: undefined if the work had something to write and someone else came first. */
  async ifFree<T>(work: Work<T>): Promise<{ value: T } | undefined> {
    const row = await readLease(this.base.store.read);
    const free = this.waiting === 0 && row.heldUntil === null && !row.hasPending;
    const lease = new Lease(this.base, free ? row.number : undefined);
    try {
      return { value: await work(lease) };
    } catch (error) {
      if (lease.missed) return undefined;
      throw error;
    } finally {
      await lease.end();
    }
  }

  /** First hopefully, which costs no write if there is nothing to do; then, if need be, again in line. */
  async run<T>(work: Work<T>): Promise<T> {
    const done = await this.ifFree(work);
    return done ? done.value : this.inLine(work);
  }

  /** Settles a pending change that nobody is working on. With `wait`, also one whose holder may just have died. */
  async settleLeftovers(wait = false): Promise<void> {
    const row = await readLease(this.base.store.read);
    if (!row.hasPending) return;
    if (wait && row.heldUntil) await pause(Math.max(0, Math.min(LEASE_MS, row.heldUntil.getTime() - Date.now()) + 1));
    if (!isHeld(await readLease(this.base.store.read))) await this.inLine(() => Promise.resolve());
  }

  private inLine<T>(work: Work<T>): Promise<T> {
    this.waiting += 1;
    const result = this.queue.then(async () => {
      const lease = await this.take();
      try {
        await this.settle(lease);
        return await work(lease);
      } finally {
        await lease.end();
      }
    });
    this.queue = result.catch(() => undefined).finally(() => (this.waiting -= 1));
    return result;
  }

  private async take(): Promise<Lease> {
    const { store } = this.base;
    for (; ; await pause(RETRY_MS)) {
      if (isHeld(await readLease(store.read))) continue;
      // Read again behind the lock: a holder in the midst of a long transaction looks dead until it commits.
      const row = await store.write(readLease);
      if (isHeld(row)) continue;
      const lease = new Lease(this.base, row.number);
      try {
        await lease.write(() => Promise.resolve());
        return lease;
      } catch (error) {
        if (!lease.missed) throw error;
      }
    }
  }
}
