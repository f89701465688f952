import type { Span } from "@/lib/core/model/refusal";
import { tokenize, type Token } from "./tokens";

/** One statement of a script, without its `;`. */
export interface Piece extends Span {
  readonly text: string;
  /** The line on which it starts, from 1. */
  readonly line: number;
}

const OPENER = /^(?:create|drop|alter|grant|revoke|list|insert|select|show|delete|flush|use|describe|update|set)$/i;
const AWAITS_MORE = /^(?:as|begin|[.,(])$/i;
const GOES_ON = /^(?:grant\s+option\b|set(?!\s+sql_dialect))/i;
// Of a statement's last four words, with `^` before them if they are all it has.
const AWAITS_PRIVILEGE = /\^ (?:grant|revoke|revoke grant option for)$/i;
const AWAITS_SELECT = /(?:\^ explain(?: analyze)?(?: verbose)?| (?:union|intersect|except)(?: all)?)$/i;

/**
 * The statements of a script. One ends at a `;`, or where the next starts a line:
 * scripts for IoTDB's command line often have no semicolons.
 */
export function* splitScript(script: string): Generator<Piece> {
  let first: Token | undefined;
  let last: Token | undefined;
  let tail = ["^"];
  let hasRows = false;
  let line = 1;
  let counted = 0;

  function* flush(): Generator<Piece> {
    if (!first || !last) return;
    for (; counted < first.from; counted++) if (script[counted] === "\n") line += 1;
    yield { text: script.slice(first.from, last.to), from: first.from, to: last.to, line };
    first = last = undefined;
    [tail, hasRows] = [["^"], false];
  }

  function startsNext(token: Token): boolean {
    if (!first || !last || !OPENER.test(token.text) || !script.slice(last.to, token.from).includes("\n")) return false;
    if (AWAITS_MORE.test(last.text) || GOES_ON.test(script.slice(token.from, token.to + 40))) return false;
    if (AWAITS_PRIVILEGE.test(tail.join(" "))) return false;
    const leadsToQuery = /^with$/i.test(first.text) ? last.text === ")" : /^insert$/i.test(first.text) && !hasRows;
    return !(/^select$/i.test(token.text) && (leadsToQuery || AWAITS_SELECT.test(tail.join(" "))));
  }

  for (const token of tokenize(script)) {
    if (token.kind === "comment") continue;
    if (token.text === ";" || startsNext(token)) yield* flush();
    if (token.text === ";") continue;
    first ??= token;
    last = token;
    hasRows ||= /^(?:values|select)$/i.test(token.text);
    if (tail.push(token.text) > 5) tail.shift();
  }
  yield* flush();
}
