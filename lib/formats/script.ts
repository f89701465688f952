import { attempt, Refused } from "@/lib/core/model/refusal";
import { parseStatement } from "@/lib/sql/parse";
import { refuse as refuseSql } from "@/lib/sql/reasons";
import { splitScript, type Piece } from "@/lib/sql/script";
import type { Contents, ReadOptions, Step } from "./contents";
import { isFrame } from "./delimited";
import { ListingReader } from "./old-listing";
import { parseOldQuestion, parseOldStatement } from "./old-statements";
import { warning } from "./reasons";
import { countLineBreaks, inSlices, linesOf } from "./slices";

const unknownStatement = refuseSql("unknownStatement").refusal;

const PROMPT = /^\s*IoTDB(?::\w+)?>/i;

interface Row {
  readonly line: number;
  readonly text: string;
}

/** Parts a pasted session into what was typed, on the same lines as before, and the rows that were printed. */
async function separate(text: string): Promise<{ script: string; rows: Row[] }> {
  if (!/^[ \t]*(?:[|+#]|IoTDB|Msg: |Empty set)/im.test(text)) return { script: text, rows: [] };
  const typed: string[] = [];
  const rows: Row[] = [];
  await inSlices(linesOf(text), (row) => {
    const start = row.text.trimStart().charAt(0);
    const frame = isFrame(row.text);
    if (start === "|" && !frame) rows.push(row);
    if (start === "|" || frame) typed.push(";");
    else typed.push(start === "#" ? "" : row.text.replace(PROMPT, ";"));
  });
  return { script: typed.join("\n"), rows };
}

/** Today's language first, so that its errors are the ones reported. Undefined for a LIST. */
function stepIn({ text, line }: Piece, upgrading: boolean): Step | undefined {
  const statement = attempt(() => parseStatement(text));
  if (statement.ok) return "command" in statement.value ? { line, command: statement.value.command } : undefined;
  if (/^list\s/i.test(text) && upgrading) return undefined;
  const command = upgrading || /^(?:grant|revoke)\s/i.test(text) ? parseOldStatement(text) : undefined;
  if (command) return { line, command, old: true };
  throw new Refused(statement.refusal);
}

/** Reads a script of statements, today's or from before 1.3, with any listings that an old command line printed. */
export async function readScript(text: string, contents: Contents, options: ReadOptions): Promise<void> {
  const { errors, warnings, steps } = contents;
  const { script, rows } = await separate(text);
  const listing = new ListingReader(contents);

  function read(piece: Piece): void {
    listing.statement();
    const holder = /^list\s/i.test(piece.text) ? parseOldQuestion(piece.text) : undefined;
    if (holder) return listing.statement(holder);
    const step = stepIn(piece, options.from !== undefined);
    if (!step) return warnings.add(piece, warning("ignoredQuestion"));
    steps.push(step);
  }

  function* inOrder(): Generator<Piece | Row> {
    let next = 0;
    for (const piece of splitScript(script)) {
      for (let row = rows[next]; row && row.line < piece.line; row = rows[++next])
        yield { line: row.line, text: row.text };
      yield piece;
    }
    for (const { line, text } of rows.slice(next)) yield { line, text };
  }

  await inSlices(inOrder(), (each) => {
    if (!("to" in each)) return void errors.at(each, () => listing.row({ line: each.line }, each.text));
    options.onProgress?.(each.to, script.length);
    const result = attempt(() => read(each));
    if (result.ok) return;
    const { text, line } = each;
    const at = result.refusal.span?.from ?? 0;
    const fault = line + countLineBreaks(text.slice(0, at));
    const startsLine = fault > line && text.slice(text.lastIndexOf("\n", at), at).trim() === "";
    if (!startsLine || !attempt(() => read({ ...each, text: text.slice(0, at) })).ok) {
      return errors.add({ line: fault }, result.refusal);
    }
    // A whole statement without its semicolon, and then lines that start none: each of those is a fault of its own.
    for (const rest of linesOf(text.slice(at))) {
      if (rest.line === 1 || /^\w/.test(rest.text)) errors.add({ line: fault + rest.line - 1 }, unknownStatement);
    }
  });
}
