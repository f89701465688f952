import type { Cursor } from "../cursor";
import type { Token } from "../tokens";

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const CONSTANTS = words("TRUE FALSE NULL NAN TIME TIMESTAMP");
const PREFIXES = words("- + ! NOT");
const INFIXES = words("+ - * / % < > = ! & | : AND OR LIKE REGEXP BETWEEN IN IS CONTAINS");
/** These part the operands inside a function's brackets or a CASE. */
const INNER = words(", WHEN THEN ELSE FROM FOR");
/** After a star, these go on with the statement: they are neither part of the node nor a factor. */
const CLAUSES = words(
  "FROM INTO AS WHERE GROUP HAVING ORDER FILL LIMIT OFFSET SLIMIT SOFFSET ALIGN END AND OR WHEN THEN ELSE",
);
/** A number, or a piece of a date such as 2017-11-01T00:00:00Z. */
const NUMERAL = /^\d+(?:e\d*|T\d+|Z)?$/i;
const DURATION = /^(?:\d+(?:y|mo|w|d|h|ms|m|s|us|ns))+$/i;

const upper = (token: Token | undefined): string => token?.text.toUpperCase() ?? "";

const isName = (token: Token | undefined): boolean =>
  token?.kind === "quoted" || (token?.kind === "word" && !CLAUSES.has(upper(token)));

const touches = (cursor: Cursor): boolean => cursor.peek(-1)?.to === cursor.peek()?.from;

function stars(cursor: Cursor): string {
  if (!cursor.accept("*")) return "";
  return touches(cursor) && cursor.accept("*") ? "**" : "*";
}

/** One node, such as `s1`, `*` or `s*`. A star between two operands, as in `s1*2`, multiplies and is left. */
function node(cursor: Cursor, afterDot: boolean): string {
  const before = stars(cursor);
  const next = cursor.peek();
  const named = before
    ? touches(cursor) && isName(next)
    : isName(next) || (next?.kind === "word" && (afterDot || !cursor.sees("FROM")));
  if (!next || !named) {
    if (before) return before;
    throw cursor.expected("<series>");
  }
  cursor.at += 1;
  const { at } = cursor;
  const after = touches(cursor) ? stars(cursor) : "";
  const multiplies = isName(cursor.peek()) || cursor.sees("(") || (cursor.sees("-") && touches(cursor));
  if (!after || !multiplies || INFIXES.has(upper(cursor.peek()))) return before + next.text + after;
  cursor.at = at;
  return before + next.text;
}

/** Takes one constant or series, and returns the series as written. */
function operand(cursor: Cursor): string | undefined {
  const token = cursor.peek();
  const word = upper(token);
  const isDuration = DURATION.test(word) && ["+", "-"].includes(upper(cursor.peek(-1)));
  if (word === "X" && cursor.peek(1)?.kind === "string") cursor.at += 1;
  if (cursor.peek()?.kind === "string" || CONSTANTS.has(word) || isDuration) {
    cursor.at += 1;
    return undefined;
  }
  if (NUMERAL.test(word) || (word === "." && NUMERAL.test(upper(cursor.peek(1))))) {
    if (word !== ".") cursor.at += 1;
    while (cursor.accept(".")) if (NUMERAL.test(upper(cursor.peek()))) cursor.at += 1;
    // The hour, where a space parts it from its date.
    if (NUMERAL.test(upper(cursor.peek())) && cursor.peek(1)?.text === ":") cursor.at += 1;
    return undefined;
  }
  const nodes = [node(cursor, false)];
  while (cursor.accept(".")) nodes.push(node(cursor, true));
  return nodes.join(".");
}

function infix(cursor: Cursor): boolean {
  if (cursor.sees("NOT") && INFIXES.has(upper(cursor.peek(1)))) cursor.at += 1;
  if (!INFIXES.has(upper(cursor.peek()))) return false;
  cursor.at += 1;
  const isSymbol = cursor.peek(-1)?.kind === "symbol";
  if (isSymbol && touches(cursor) && ["=", ">", "&", "|"].includes(upper(cursor.peek()))) cursor.at += 1;
  return true;
}

/**
 * Reads one expression and returns the series that it names, as written. Precedence does not matter for that, so
 * operands and operators simply alternate, and the open brackets are a list: no nesting is too deep.
 */
export function seriesInExpression(cursor: Cursor): string[] {
  const series: string[] = [];
  const open: (")" | "END")[] = [];
  for (;;) {
    if (PREFIXES.has(upper(cursor.peek()))) {
      cursor.at += 1;
      continue;
    }
    if (!cursor.accept("NOW", "(", ")")) {
      if (cursor.accept("CASE")) {
        open.push("END");
        cursor.accept("WHEN");
        continue;
      }
      if (isName(cursor.peek()) && cursor.peek(1)?.text === "(") cursor.at += 1;
      if (cursor.accept("(")) {
        open.push(")");
        continue;
      }
      const name = operand(cursor);
      if (name !== undefined) series.push(name);
    }

    for (let closer = open.at(-1); closer; closer = open.at(-1)) {
      // CAST(s1 AS INT32) has a type where no operand could stand.
      if (closer === ")" && cursor.sees("AS") && cursor.peek(2)) cursor.at += 2;
      if (!cursor.accept(closer)) break;
      open.pop();
    }
    if (infix(cursor)) continue;
    const closer = open.at(-1);
    if (!closer) return series;
    if (!INNER.has(upper(cursor.peek()))) throw cursor.expected(closer);
    cursor.at += 1;
  }
}
