import { effectOf, visibleChanges, type Effect } from "@/lib/core/plan/effect";
import type { Message } from "@/lib/core/model/refusal";
import { statementsFor } from "@/lib/sql/steps";
import type { Caller } from "@/lib/runtime/caller";
import { notesOn } from "./notes";
import { decide, fingerprintOf, type Decision, type Proposal } from "./proposal";

const SHOWN = 200;

/** What a proposal would do, in words and as SQL. Long lists are cut; the totals are whole. */
export interface Preview {
  /** Send it back as `expected` when applying. */
  readonly fingerprint: string;
  readonly effects: readonly Effect[];
  readonly effectCount: number;
  /** Changes that the viewer may not be told of: the memberships that end with a role whose members they may not list. */
  readonly hiddenCount: number;
  /** What would be done as written, but may not be what was meant. */
  readonly notes?: readonly Message[];
  readonly statements: readonly string[];
  readonly statementCount: number;
}

export function previewOf({ caller, draft, changes, kept }: Decision, statementLimit = SHOWN): Preview {
  const visible = visibleChanges(caller, changes);
  const statements = statementsFor(visible, kept);
  return {
    fingerprint: fingerprintOf(caller.state, changes),
    effects: visible.slice(0, SHOWN).map((change) => effectOf(caller, draft, change)),
    effectCount: visible.length,
    hiddenCount: changes.length - visible.length,
    statements: statements.slice(0, statementLimit),
    statementCount: statements.length,
  };
}

export async function preview(caller: Caller, proposal: Proposal): Promise<Preview> {
  const decision = await decide(caller, caller.state, proposal);
  return { ...previewOf(decision), notes: await notesOn(caller, decision.changes) };
}
