import type { Change } from "@/lib/core/change";
import { visibleChanges } from "@/lib/core/effect";
import { findFullWidth } from "@/lib/core/full-width";
import { answer, type Table } from "@/lib/core/listing";
import { isSubtree, subtreeOf } from "@/lib/core/path";
import { attempt, attemptAsync, Refused, unwrap, type Message } from "@/lib/core/refusal";
import { locate, parseStatement, type Statement } from "@/lib/sql/parse";
import type { Caller } from "../sign-in/caller";
import { execute, recordRefusedQuestion } from "./execute";

export interface Answer {
  /** For a LIST. */
  readonly table?: Table;
  /** For any other statement: what it changed. */
  readonly changes?: readonly Change[];
  /** What was done as written, but may not be what was meant. */
  readonly notes: readonly Message[];
}

function notesOn(changes: readonly Change[]): Message[] {
  const paths = new Set(
    changes.flatMap((change) => (change.kind === "grant" && change.op === "add" ? change.path : [])),
  );
  const notes: Message[] = [];
  for (const path of [...paths].slice(0, 10)) {
    const found = findFullWidth(path);
    if (found) notes.push({ key: "core.note.fullWidth", values: { path, typed: found.typed, meant: found.meant } });
    else if (!isSubtree(path)) notes.push({ key: "core.note.nodeOnly", values: { path, subtree: subtreeOf(path) } });
  }
  return notes;
}

async function run(caller: Caller, statement: Statement): Promise<Answer> {
  if ("command" in statement) {
    const { changes } = await execute(caller, { commands: [statement.command], origin: "statement" });
    return { changes: visibleChanges(caller, changes), notes: notesOn(changes) };
  }
  const table = attempt(() => answer(caller, statement.question));
  if (!table.ok && table.refusal.code === 803) await recordRefusedQuestion(caller, statement.question, table.refusal);
  return { table: unwrap(table), notes: [] };
}

/** Runs one statement about users, roles or privileges. A refusal points at its place in the text. */
export async function runStatement(caller: Caller, sql: string): Promise<Answer> {
  const statement = parseStatement(sql);
  const result = await attemptAsync(() => run(caller, statement));
  if (result.ok) return result.value;
  throw new Refused(locate(result.refusal, statement));
}
