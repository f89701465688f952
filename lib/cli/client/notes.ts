import type { Note } from "@/lib/formats/notes";
import type { MarkedConversion, Worded } from "@/lib/services/files/reply";
import { ask, paint, plain } from "../terminal";

/** As compilers print them, so that an editor can jump to the line. */
export function printNotes(
  file: string,
  kind: "error" | "warning",
  notes: readonly Worded<Note>[],
  count: number,
): void {
  const label = paint(kind === "error" ? "red" : "yellow", kind, process.stderr);
  for (const { line, sheet, message } of notes) {
    console.error(`${plain([file, sheet, line].filter(Boolean).join(":"))}: ${label}: ${plain(message)}`);
  }
  if (count > notes.length) console.error(`${plain(file)}: ${count - notes.length} more ${kind}s`);
}

/** As comments, so that they can stand above the statements in a script. */
export function printConversions(conversions: readonly MarkedConversion[], count: number): void {
  for (const { line, op, holder, privilege, path, becomes, marks } of conversions) {
    const after = becomes.map((target) => `${target.privilege} on ${target.path}`).join(", ") || "nothing";
    const whose = `${holder.kind} ${holder.name}${op === "revoke" ? " loses" : ""}`;
    console.log(plain(`-- line ${line}, ${whose}: ${privilege} on ${path} -> ${after}`));
    for (const { mark, message } of marks)
      console.log(paint(mark === "wider" ? "red" : "yellow", `--   ${mark}: ${message}`));
  }
  if (count > conversions.length) console.log(`-- and ${count - conversions.length} more old grants`);
}

export function printStatements({ statements, total }: { statements: readonly string[]; total: number }): void {
  for (const statement of statements) {
    if (statement.startsWith("--")) console.log(paint("dim", statement));
    else console.log(paint(/^(?:DROP|REVOKE)/.test(statement) ? "red" : "green", `${statement};`));
  }
  if (total > statements.length) console.log(`-- and ${total - statements.length} more`);
}

export function printSummary({ summary, total }: { summary: readonly { message: string }[]; total: number }): void {
  console.log(total > 0 ? `Plan: ${summary.map(({ message }) => message).join(", ")}.` : "Nothing differs.");
}

export const confirmApply = async (): Promise<boolean> => /^y(?:es)?$/i.test(await ask("Apply this? [y/N] "));
