import type { Change } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { attemptAsync, refusalIn, Refused, type Values } from "@/lib/core/model/refusal";
import { isGlobalPrivilege, type Generation } from "@/lib/core/model/privilege";
import { printCommand } from "@/lib/sql/print";
import { statementsFor, stepsFor } from "@/lib/sql/steps";
import { findPending, insertPending } from "@/lib/store/server";
import { commitDecision, entryOf, decide, type Decision, type Done, type Proposal } from "../changes/proposal";
import { type Caller } from "@/lib/runtime/caller";
import { closePending, idsOfCreated, missingOf, putBack, type PendingChange } from "./pending";
import type { Link } from "./link";
import { catchUp } from "./outside";
import { refuse } from "./reasons";
import { Scope } from "./scope";
import { StatementBatch, type Failure } from "./statement-batch";
import type { Lease } from "./lease";

const NAMED = 10;

/** Decides on what the server says now about the actor and about everyone whom the proposal turns out to concern. */
async function decideAfresh(link: Link, lease: Lease, caller: Caller, proposal: Proposal): Promise<Decision> {
  const { ledger } = link;
  const [asked, first] = [new Scope(), new Scope().addCommands(caller.state, proposal.commands)];
  first.addRightsOf(caller.state, caller.user.name).keepNew(asked);
  await catchUp(link, lease, first);
  for (;;) {
    const decision = await decide(caller, ledger.state, proposal);
    // The actor may have turned out to be renamed.
    const rest = new Scope().addRightsOf(ledger.state, decision.caller.user.name);
    if (proposal.draft) {
      // A file or a review also rests on whomever it found to need no change.
      const { users, roles } = decision.draft.state;
      rest.addChanges(decision.changes);
      for (const name of users.keys()) rest.addUser(name, true);
      for (const name of roles.keys()) rest.addRole(name);
    }
    if (!rest.keepNew(asked) || (await catchUp(link, lease, rest)) === 0) return decision;
  }
}

function listing(steps: readonly Command[]): Values {
  const named = steps.slice(0, NAMED).map((step) => printCommand(step));
  return { count: steps.length, statements: [...named, ...(steps.length > NAMED ? ["…"] : [])].join("; ") };
}

/** The server confirmed the statements, yet its listings do not show them. */
function failureOf(missing: readonly Change[], generation: Generation): Failure {
  // Of the ten global privileges of 2.0.2, most have no statement that clears an option which they once had.
  const stuck = (change: Change): boolean =>
    generation !== "1.3" &&
    change.kind === "grant" &&
    change.op === "add" &&
    !change.grantOption &&
    isGlobalPrivilege(change.privilege);
  return { cause: missing.every(stuck) ? "option" : "absent", statement: statementsFor(missing)[0] ?? "" };
}

async function sendAndCommit(
  link: Link,
  lease: Lease,
  decision: Decision,
  batch: StatementBatch,
  pending: PendingChange,
): Promise<Done> {
  await batch.send(lease);
  const ids = await idsOfCreated(link, pending.changes);
  const missing = batch.failure ? undefined : await missingOf(link, pending);
  const committed =
    missing?.length === 0 &&
    (await attemptAsync(() =>
      lease.writeLast(async (transaction) => {
        await closePending(transaction.tx, decision.changes, ids);
        return commitDecision(transaction, decision);
      }),
    ));
  if (committed && committed.ok) return committed.value;

  const left = await putBack(link, lease, pending, batch);
  // What the proposal wanted written alongside was refused at the last moment.
  if (committed && left.length === 0) throw new Refused(committed.refusal);
  const failure: Failure = committed
    ? { cause: "late" }
    : (batch.failure ?? failureOf(missing ?? [], link.ledger.state.generation));
  const values = { statement: "", answer: "", ...failure };
  throw left.length === 0 ? refuse("undone", values) : refuse("partly", { ...values, ...listing(stepsFor(left)) });
}

/** Re-read, decide, record the pending change, send, read back, commit. When this returns, the server has the change. */
export async function writeThrough(link: Link, lease: Lease, caller: Caller, proposal: Proposal): Promise<Done> {
  const decision = await decideAfresh(link, lease, caller, proposal);
  const batch = new StatementBatch(link, decision);
  if (batch.steps.length === 0) return lease.writeLast((transaction) => commitDecision(transaction, decision));

  const { changes, kept } = decision;
  const pending: PendingChange = {
    entry: entryOf(decision),
    changes,
    kept,
    sessionId: caller.session?.id,
    note: proposal.note,
  };
  const contents = JSON.stringify(pending);
  await lease.write(({ tx }) => insertPending(tx, contents));
  try {
    return await sendAndCommit(link, lease, decision, batch, pending);
  } catch (error) {
    const unsettled = refusalIn(error) && (await findPending(link.store.read)) === contents;
    if (!unsettled) throw error;
    const { steps, confirmed, failure } = batch;
    const open = failure?.cause === "refused" ? undefined : steps[confirmed];
    throw refuse("vanished", { ...listing(steps.slice(0, confirmed)), open: open ? printCommand(open) : "none" });
  }
}
