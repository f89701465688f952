import type { Change } from "@/lib/core/model/change";
import type { Leftover } from "@/lib/core/model/directory";
import type { Message } from "@/lib/core/model/refusal";
import { readSync, saveSync, type SyncRow } from "@/lib/store/directory";
import type { Caller } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import { adminsOf } from "../notifications/notice";
import { notify } from "../notifications/notify";

export const OUTCOMES = ["done", "held", "failed"] as const;

/** What one sync does and finds. */
export interface Findings {
  /** How many of each kind of change there are. */
  readonly summary: readonly Message[];
  /** The first of each kind. */
  readonly leftovers: readonly Leftover[];
  readonly leftoverCount: number;
}

/** A sync that was to be applied. The summary of one that is held is what it would do. */
export interface Run extends Findings {
  readonly at: number;
  /** Null for a timed run. */
  readonly by: string | null;
  readonly outcome: (typeof OUTCOMES)[number];
  /** Why it is held, or has failed. */
  readonly why?: Message | undefined;
}

const KEPT_OF_A_KIND = 500;

export function tallyOf(changes: readonly Change[], leftovers: readonly Leftover[]): Findings {
  const users = { created: new Set<string>(), suspended: new Set<string>(), updated: new Set<string>() };
  const memberships = { add: 0, remove: 0 };
  for (const change of changes) {
    if (change.kind === "user") users.created.add(change.user);
    if (change.kind === "password") users.suspended.add(change.user);
    if (change.kind === "membership") memberships[change.op] += 1;
    if (change.kind === "attribute" && change.name !== "suspended" && !users.created.has(change.holder.name))
      users.updated.add(change.holder.name);
  }
  const counts = [
    ["created", "add", users.created.size],
    ["joined", "add", memberships.add],
    ["updated", "add", users.updated.size],
    ["left", "remove", memberships.remove],
    ["suspended", "remove", users.suspended.size],
  ] as const;
  const kinds = [...new Set(leftovers.map(({ kind }) => kind))];
  return {
    summary: counts.flatMap(([name, op, count]) =>
      count > 0 ? { key: `directory.summary.${name}`, values: { op, count } } : [],
    ),
    leftovers: kinds.flatMap((kind) => leftovers.filter((each) => each.kind === kind).slice(0, KEPT_OF_A_KIND)),
    leftoverCount: leftovers.length,
  };
}

export const lastRunIn = ({ lastRun }: SyncRow): Run | null => (lastRun ? (JSON.parse(lastRun) as Run) : null);

/** Keeps it as the last run. The admins are told when runs begin to fail or to wait, and not of each one. */
export async function recordRun(
  { runtime, user, isSystem }: Caller,
  transaction: Transaction,
  result: Omit<Run, "at" | "by">,
): Promise<void> {
  const { tx, state } = transaction;
  const run: Run = { ...result, at: runtime.clock(), by: isSystem ? null : user.name };
  const { outcome } = run;
  if (outcome !== "done" && lastRunIn(await readSync(tx))?.outcome !== outcome)
    await notify(runtime, transaction, [
      { type: `directory.${outcome}`, to: adminsOf(state), values: {}, page: "/server" },
    ]);
  await saveSync(tx, { lastRun: JSON.stringify(run), ...(outcome === "done" && { succeededAt: new Date(run.at) }) });
}
