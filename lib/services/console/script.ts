import { subjectsOf, type Change } from "@/lib/core/model/change";
import { LIMITS } from "@/lib/core/model/limits";
import type { Table } from "@/lib/core/rules/listing";
import { fullNameFor } from "@/lib/core/rules/profile";
import { attemptAsync, type Message, type Refusal } from "@/lib/core/model/refusal";
import type { Dialect } from "@/lib/core/model/scope";
import { maskPasswords } from "@/lib/sql/mask";
import { isAboutRights } from "@/lib/sql/parse";
import { refuse } from "@/lib/sql/reasons";
import { splitScript, type Piece } from "@/lib/sql/script";
import { simulate, type Simulation } from "../access/simulate";
import { callerIn, type Caller } from "@/lib/runtime/caller";
import { sessionAfter, switchIn, type Session } from "@/lib/sql/session";
import { requireTables } from "@/lib/core/plan/targets";
import { runStatement } from "./statements";

const ROWS_SHOWN = 1000;
const CHANGES_SHOWN = 50;

/** Characters of detail in one reply. The first statement is shown whatever it takes. */
const ROOM = 2_000_000;

type Outcome =
  | { readonly kind: "listed"; readonly table: Table; readonly total: number }
  | {
      readonly kind: "changed";
      readonly changes: readonly Change[];
      readonly fullNames: readonly (string | undefined)[];
      readonly total: number;
      readonly notes: readonly Message[];
    }
  | { readonly kind: "simulated"; readonly simulation: Simulation }
  /** A simulation that the reply had no room for. */
  | {
      readonly kind: "judged";
      readonly user: string;
      readonly allowed: boolean;
      readonly shown: number;
      readonly isFiltered: boolean;
    }
  | { readonly kind: "switched"; readonly dialect: Dialect }
  /** Its span is a place in the whole script. */
  | { readonly kind: "refused"; readonly refusal: Refusal };

/** One statement of a script, its password masked, and what came of it. */
export type Step = Outcome & { readonly sql: string };

async function run(caller: Caller, sql: string, session: Session): Promise<Outcome> {
  const dialect = switchIn(sql);
  if (dialect === "table") requireTables(caller.state.vocabulary);
  if (dialect) return { kind: "switched", dialect };
  if (!isAboutRights(sql))
    return { kind: "simulated", simulation: await simulate(caller, { user: caller.user.name, sql, ...session }) };
  const { table, changes = [], notes } = await runStatement(caller, sql, session);
  if (table)
    return { kind: "listed", table: { ...table, rows: table.rows.slice(0, ROWS_SHOWN) }, total: table.rows.length };
  const shown = changes.slice(0, CHANGES_SHOWN);
  const fullNames = shown.map((change) => fullNameFor(caller, caller.state.users.get(subjectsOf(change).user ?? "")));
  return { kind: "changed", changes: shown, fullNames, total: changes.length, notes };
}

/** What came of a statement, without its lists. */
function inBrief(outcome: Outcome): Outcome {
  if (outcome.kind === "listed") return { ...outcome, table: { ...outcome.table, rows: [] } };
  if (outcome.kind === "changed") return { ...outcome, changes: [], fullNames: [], notes: outcome.notes.slice(0, 1) };
  if (outcome.kind !== "simulated") return outcome;
  const { user, allowed, reading } = outcome.simulation;
  return { kind: "judged", user, allowed, shown: reading?.visible.length ?? 0, isFiltered: !!reading?.hidden.length };
}

function refusedAt({ from, text }: Piece, refusal: Refusal): Outcome {
  const span = refusal.span ?? { from: 0, to: text.length };
  return { kind: "refused", refusal: { ...refusal, span: { from: from + span.from, to: from + span.to } } };
}

/** Runs a script's statements one by one, each whole or not at all, and stops at the first that is refused. Returns the dialect that it ends in. */
export async function runScript(
  caller: Caller,
  script: string,
  dialect: Dialect = "tree",
): Promise<{ steps: Step[]; notRun: number; dialect: Dialect }> {
  const pieces: Piece[] = [];
  for (const piece of splitScript(script)) if (pieces.push(piece) > LIMITS.statementsPerScript) break;
  if (pieces.length === 0) throw refuse("empty");
  if (pieces.length > LIMITS.statementsPerScript)
    throw refuse("tooManyStatements", { limit: LIMITS.statementsPerScript });
  const steps: Step[] = [];
  let room = ROOM;
  let session: Session = { dialect };
  for (const piece of pieces) {
    // Nothing below need yield by itself, and other requests must get their turn.
    await new Promise(setImmediate);
    const result = await attemptAsync(async () =>
      run(callerIn(caller, await caller.runtime.ledger.current()), piece.text, session),
    );
    const outcome = result.ok ? result.value : refusedAt(piece, result.refusal);
    if (room >= 0) room -= JSON.stringify(outcome).length;
    steps.push({ sql: maskPasswords(piece.text), ...(room >= 0 || steps.length === 0 ? outcome : inBrief(outcome)) });
    if (!result.ok) break;
    session = sessionAfter(session, piece.text) ?? session;
  }
  return { steps, notRun: pieces.length - steps.length, dialect: session.dialect ?? dialect };
}
