import { attempt, Refused } from "@/lib/core/model/refusal";
import { isAboutRights, parseStatement } from "@/lib/sql/parse";
import { refuse as refuseSql } from "@/lib/sql/reasons";
import { splitScript, type Piece } from "@/lib/sql/script";
import { sessionAfter, type Session } from "@/lib/sql/session";
import type { Contents, ReadOptions, Step } from "./contents";
import { ListingReader } from "./listing";
import { parseOldStatement, parseWhosePrivileges } from "./old-statements";
import { warning } from "./reasons";
import { separate, type Printed } from "./session";
import { inSlices } from "@/lib/slices";
import { countLineBreaks, linesOf } from "./pieces";

const unknownStatement = refuseSql("unknownStatement").refusal;

/** What is typed in a session and can be no mistyped statement about rights. */
const ASIDE = /^(?:show|select|count|desc|describe|explain|use|set|help|quit|exit|clear)\b/i;

/** Today's language first, so that its errors are the ones reported. Undefined for a LIST. */
function stepIn({ text, line }: Piece, session: Session, upgrading: boolean): Step | undefined {
  const statement = attempt(() => parseStatement(text, session));
  if (statement.ok) return "command" in statement.value ? { line, command: statement.value.command } : undefined;
  if (session.dialect === "table") throw new Refused(statement.refusal);
  // A plan's statements come without a switch of dialect, and one that names a scope can mean nothing else.
  const scoped = attempt(() => parseStatement(text, { dialect: "table" }));
  const meant = scoped.ok && "command" in scoped.value ? scoped.value.command : undefined;
  if (meant && "paths" in meant && meant.paths.length > 0) return { line, command: meant };
  if (/^list\s/i.test(text) && upgrading) return undefined;
  const command = upgrading || /^(?:grant|revoke)\s/i.test(text) ? parseOldStatement(text) : undefined;
  if (command) return { line, command, old: true };
  throw new Refused(statement.refusal);
}

/** The statements that were entered at once, and all that was printed before the next. */
interface Turn {
  readonly pieces: Piece[];
  readonly printed: Printed[];
}

function* turnsOf(script: string, printed: readonly Printed[]): Generator<Turn> {
  let turn: Turn = { pieces: [], printed: [] };
  let next = 0;
  for (const piece of splitScript(script)) {
    const isBefore = (each: Printed): boolean => each.line < piece.line + (each.kind === "prompt" ? 1 : 0);
    for (let each = printed[next]; each && isBefore(each); each = printed[++next]) turn.printed.push(each);
    if (turn.printed.length > 0 || printed.length === 0) {
      yield turn;
      turn = { pieces: [], printed: [] };
    }
    turn.pieces.push(piece);
  }
  yield { pieces: turn.pieces, printed: turn.printed.concat(printed.slice(next)) };
}

type Answered = Piece & { readonly answer: Printed | undefined };

/** Each statement with its answer, and then its box. Where answers and statements do not pair up, a refusal is all's. */
function* inOrder(turns: Iterable<Turn>): Generator<Answered | Printed> {
  for (const { pieces, printed } of turns) {
    const answers = printed.filter(({ kind }) => kind === "done" || kind === "refused");
    const paired = answers.length === pieces.length;
    const refusal = answers.find(({ kind }) => kind === "refused");
    let next = 0;
    for (const [i, piece] of pieces.entries()) {
      yield { ...piece, answer: paired ? answers[i] : refusal };
      for (let each = printed[next]; paired && each && each !== answers[i]; each = printed[++next]) yield each;
    }
    // Boxes below several questions cannot be told apart.
    if (!paired && pieces.filter(({ text }) => /^list\s/i.test(text)).length > 1) yield { line: 0, kind: "prompt" };
    yield* printed.slice(next);
  }
}

/** Reads a script of statements, today's or from before 1.3, or a session of the command line with its boxes. */
export async function readScript(text: string, contents: Contents, options: ReadOptions): Promise<void> {
  const { errors, warnings, steps } = contents;
  const { script, printed } = await separate(text);
  const listing = new ListingReader(contents, options);

  let session: Session = {};

  function read(piece: Answered): void {
    const { text, answer } = piece;
    listing.statement();
    if (answer?.kind === "refused") return warnings.add(piece, warning("refusedThere", { code: answer.code }));
    const next = options.vocabulary.tableGlobals && sessionAfter(session, text);
    if (next) return void (session = next);
    if (printed.length > 0 && ASIDE.test(text)) return;
    if (answer && !isAboutRights(text)) return warnings.add(piece, warning("notAboutRights"));
    const holder = /^list\s/i.test(text) ? parseWhosePrivileges(text) : undefined;
    if (holder && printed.length > 0) return listing.statement(holder);
    const step = holder ? undefined : stepIn(piece, session, options.from !== undefined);
    if (!step) return warnings.add(piece, warning("ignoredQuestion"));
    steps.push(step);
  }

  function readPrinted(each: Printed): void {
    if (each.kind === "row") errors.at(each, () => listing.row({ line: each.line }, each.text));
    if (each.kind === "page") listing.page();
    if (each.kind === "prompt") listing.statement();
  }

  await inSlices(inOrder(turnsOf(script, printed)), (each) => {
    if ("kind" in each) return readPrinted(each);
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
