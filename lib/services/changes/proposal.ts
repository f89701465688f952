import { requireNoNewConflict } from "@/lib/core/analysis/conflicts";
import type { Actor } from "@/lib/core/rules/authority";
import type { Change, Grant } from "@/lib/core/model/change";
import { passwordsIn, type Command } from "@/lib/core/model/command";
import { Draft } from "@/lib/core/plan/draft";
import { keptGrants } from "@/lib/core/plan/effect";
import { planInto } from "@/lib/core/plan/plan";
import type { State } from "@/lib/core/model/state";
import { inSlices } from "@/lib/slices";
import type { Commit } from "@/lib/store/commit";
import type { Detail, NewEntry, Origin } from "@/lib/store/journal";
import { refuse } from "@/lib/runtime/reasons";
import type { Transaction } from "@/lib/runtime/ledger";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import { fingerprintOf } from "./fingerprint";
import { noticesOfChange } from "../notifications/changes";
import { notify } from "../notifications/notify";
import { requireGoodPassword, requireRecentSignIn } from "./password-policy";

/** A request to change rights, however it came. */
export interface Proposal {
  readonly commands: readonly Command[];
  readonly origin: Origin;
  /** Plans in place of `plan(actor, commands)`, for an import or a review. It may run more than once. */
  readonly draft?: (actor: Actor) => Draft | Promise<Draft>;
  /** The `fingerprint` of the preview that was confirmed. If the outcome differs by now, the proposal is refused. */
  readonly expected?: string | undefined;
  /** The caller's own password, just verified. */
  readonly currentPassword?: string;
  /** Its passwords are random and told to nobody, so they give nobody an account, and need no policy. */
  readonly locksOut?: boolean;
  /** Nobody typed its paths, so the preview raises no doubt about what they mean. */
  readonly exactPaths?: boolean | undefined;
  /** A refusal is not put into history: timed work tries again and again, and records the first itself. */
  readonly quiet?: boolean;
  readonly about?: Detail["about"];
  /** An approver's words, which must outlast a crash between the server and `alongside`. */
  readonly note?: string | undefined;
  /** More to write in the same transaction. `transaction.state` is still that from before the changes. */
  readonly alongside?: (transaction: Transaction, done: Done) => Promise<void>;
  /** What `alongside` writes that was previewed too. It is part of the fingerprint. */
  readonly besides?: readonly string[];
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Decision {
  readonly proposal: Proposal;
  /** As they stand at the moment of the decision. */
  readonly caller: Caller;
  readonly draft: Draft;
  readonly changes: readonly Change[];
  readonly kept: readonly Grant[];
}

export interface Done {
  readonly changes: readonly Change[];
  /** Undefined when there was nothing to change. */
  readonly entryId: number | undefined;
}

declare module "@/lib/runtime/runtime" {
  interface Backend {
    /** Decides the proposal and puts it in force with its history entry, or throws the refusal. Only `execute` calls this. */
    carryOut(caller: Caller, proposal: Proposal): Promise<Done>;
  }
}

/** As `plan`, for commands that may be many. It throws the refusal, and the state must not change meanwhile. */
export async function planInSlices(actor: Actor, commands: Iterable<Command>): Promise<Draft> {
  const draft = new Draft(actor.state);
  await inSlices(commands, (command) => planInto(draft, actor, command));
  return draft;
}

/** What the proposal would change in this state, or the refusal, thrown. It writes nothing. */
export async function decide(asking: Caller, state: State, proposal: Proposal): Promise<Decision> {
  const caller = callerIn(asking, state);
  const draft = proposal.draft ? await proposal.draft(caller) : await planInSlices(caller, proposal.commands);
  const changes = draft.changes();
  requireNoNewConflict(caller, draft, changes);
  const passwords = passwordsIn(proposal.commands);
  for (const change of changes) {
    if (change.kind !== "password" || proposal.locksOut) continue;
    await requireGoodPassword(caller.runtime.settings, passwords.get(change.user) ?? "");
    if (state.users.has(change.user) && proposal.currentPassword === undefined) requireRecentSignIn(caller);
  }
  const decision = { proposal, caller, draft, changes, kept: keptGrants(draft, changes) };
  if (proposal.expected !== undefined && proposal.expected !== (await fingerprintOf(decision)))
    throw refuse("previewStale");
  return decision;
}

export const entryOf = ({ caller, proposal: { origin, about } }: Decision): NewEntry =>
  entryBy(caller, "change", origin, about && { about });

/** Commits changes, if there are any, and queues what they tell. */
export async function commitAndNotify(
  runtime: BaseRuntime,
  transaction: Transaction,
  commit: Commit,
): Promise<number | undefined> {
  if (commit.changes.length === 0) return undefined;
  const entryId = await transaction.commit(commit);
  await notify(runtime, transaction, noticesOfChange(transaction.state, commit.entry, commit.changes));
  return entryId;
}

/** Writes a decision that was made on this transaction's state. */
export async function commitDecision(
  transaction: Transaction,
  decision: Decision,
  hashes?: Commit["hashes"],
): Promise<Done> {
  const { proposal, caller, changes, kept } = decision;
  const commit = { entry: entryOf(decision), changes, kept, hashes, sessionId: caller.session?.id };
  const done = { changes, entryId: await commitAndNotify(caller.runtime, transaction, commit) };
  await proposal.alongside?.(transaction, done);
  return done;
}
