import { subjectsOf, type Change } from "@/lib/core/model/change";
import { visibleChanges } from "@/lib/core/plan/effect";
import { answer, type Table } from "@/lib/core/rules/listing";
import { attempt, attemptAsync, Refused, unwrap, type Message } from "@/lib/core/model/refusal";
import { locate, parseStatement, type Statement } from "@/lib/sql/parse";
import { printQuestion } from "@/lib/sql/print";
import type { Session } from "@/lib/sql/session";
import type { Caller } from "@/lib/runtime/caller";
import { requireTables } from "@/lib/core/plan/targets";
import { asAccessDenied } from "@/lib/sql/tables/access-denied";
import { execute } from "../changes/execute";
import { recordRefusal } from "../changes/refusals";
import { notesOn } from "../changes/notes";
import { remainingAccess } from "./remaining-access";

export interface Answer {
  /** For a LIST. */
  readonly table?: Table;
  /** For any other statement: what it changed. */
  readonly changes?: readonly Change[];
  /** What was done as written, but may not be what was meant. */
  readonly notes: readonly Message[];
}

async function run(caller: Caller, statement: Statement): Promise<Answer> {
  if ("command" in statement) {
    const { changes } = await execute(caller, { commands: [statement.command], origin: "statement" });
    return {
      changes: visibleChanges(caller, changes),
      notes: [...remainingAccess(caller, changes), ...(await notesOn(caller, changes))],
    };
  }
  const { question } = statement;
  const table = attempt(() => answer(caller, question));
  if (!table.ok && table.refusal.code === 803) {
    const asked = { statements: [printQuestion(question)], subjects: [subjectsOf(question)] };
    await recordRefusal(caller, { origin: "statement", ...asked }, table.refusal);
  }
  return { table: unwrap(table), notes: [] };
}

/** Runs one statement about users, roles or privileges. A refusal points at its place in the text. */
export async function runStatement(caller: Caller, sql: string, session: Session = {}): Promise<Answer> {
  const isTable = session.dialect === "table";
  if (isTable) requireTables(caller.state.vocabulary);
  const statement = parseStatement(sql, session);
  const result = await attemptAsync(() => run(caller, statement));
  if (result.ok) return result.value;
  throw new Refused(locate(isTable ? asAccessDenied(result.refusal, statement) : result.refusal, statement));
}
