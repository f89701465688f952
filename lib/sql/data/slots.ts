import { isPattern, type Path } from "@/lib/core/model/path";
import type { Cursor } from "../cursor";
import { seriesInExpression } from "./expression";
import type { Slot } from "./shape";
import { unquote, type Token } from "../tokens";
import { refuseData } from "./reasons";

const token =
  (fits: (token: Token) => boolean): Slot =>
  (cursor) => {
    const next = cursor.peek();
    if (!next || !fits(next)) return undefined;
    cursor.at += 1;
    return [unquote(next)];
  };

const name = token(({ kind }) => kind === "word" || kind === "quoted");

/** A name, string, number or duration, perhaps signed or with a fraction. */
const value: Slot = (cursor) => {
  const run = cursor.run(({ text }) => ",;()=".includes(text));
  return run.length > 0 ? [] : undefined;
};

/** Anything in brackets. A time range closes with the other kind than it opens with: `[0, 10)`. */
const brackets: Slot = (cursor) => {
  if (!cursor.accept("(")) return undefined;
  for (let depth = 1; depth > 0; cursor.at += 1) {
    const text = cursor.peek()?.text ?? ";";
    if (text === ";") throw cursor.expected(")");
    if (text === "(" || text === "[") depth += 1;
    if (text === ")" || text === "]") depth -= 1;
  }
  return [];
};

/** A path with no wildcard: what is written to, created or altered. */
export function exactPath(cursor: Cursor): Path {
  const { from } = cursor.here;
  const path = cursor.path();
  if (isPattern(path)) throw refuseData("wildcard", { path }, { span: { from, to: cursor.peek(-1)?.to ?? from } });
  return path;
}

/** What may stand in a shape besides keywords. */
export const SLOTS: Readonly<Record<string, Slot>> = {
  "<name>": name,
  "<template>": name,
  "<text>": token(({ kind }) => kind === "string"),
  "<number>": token(({ text }) => /^\d+$/.test(text)),
  "<value>": value,
  "<brackets>": brackets,
  "<path>": (cursor) => (cursor.sees("ROOT") ? [cursor.path()] : undefined),
  "<series>": (cursor) => (cursor.sees("ROOT") ? [exactPath(cursor)] : undefined),
  "<measurement>": (cursor) => name(cursor) && [cursor.peek(-1)?.text ?? ""],
  "<condition>": seriesInExpression,
};
