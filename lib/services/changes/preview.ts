import { effectOf, visibleChanges, type Effect } from "@/lib/core/plan/effect";
import { may, type Actor } from "@/lib/core/rules/authority";
import type { Change } from "@/lib/core/model/change";
import type { Message } from "@/lib/core/model/refusal";
import { mapInSlices } from "@/lib/slices";
import { printCommand } from "@/lib/sql/print";
import { eachStepFor } from "@/lib/sql/steps";
import type { Caller } from "@/lib/runtime/caller";
import { readConsistently } from "@/lib/runtime/consistent-read";
import { fingerprintOf } from "./fingerprint";
import { notesOn, ownerless } from "./notes";
import { decide, type Decision, type Proposal } from "./proposal";

const SHOWN = 200;

/** What a proposal would do, in words and as SQL. Long lists are cut; the totals are whole. */
export interface Preview {
  /** Send it back as `expected` when applying. */
  readonly fingerprint: string;
  readonly effects: readonly Effect[];
  readonly effectCount: number;
  /** It drops a role whose members the viewer may not list, or a user whose ownerships. Not even their number is told. */
  readonly mayHide: boolean;
  /** What would be done as written, but may not be what was meant. */
  readonly notes?: readonly Message[];
  readonly statements: readonly string[];
  readonly statementCount: number;
}

function mayHide(actor: Actor, change: Change): boolean {
  if (change.op === "add") return false;
  if (change.kind === "role") return !may.listMembers(actor, change.role);
  return change.kind === "user" && !may.manageRoles(actor);
}

export async function previewOf(decision: Decision, statementLimit = SHOWN): Promise<Preview> {
  const { caller, draft, changes, kept } = decision;
  const visible = visibleChanges(caller, changes);
  const steps = await mapInSlices(eachStepFor(visible, kept), (step) => step);
  return {
    effects: visible.slice(0, SHOWN).map((change) => effectOf(caller, draft, change)),
    effectCount: visible.length,
    mayHide: changes.some((change) => mayHide(caller, change)),
    statements: steps.slice(0, statementLimit).map((step) => printCommand(step)),
    statementCount: steps.length,
    fingerprint: await fingerprintOf(decision),
  };
}

export async function preview(caller: Caller, proposal: Proposal): Promise<Preview> {
  const { changes, withoutOwner, shown } = await readConsistently(caller, async (current) => {
    const decision = await decide(current, current.state, proposal);
    return { changes: decision.changes, withoutOwner: ownerless(decision), shown: await previewOf(decision) };
  });
  return { ...shown, notes: [...withoutOwner, ...(await notesOn(caller, changes, proposal.exactPaths))] };
}
