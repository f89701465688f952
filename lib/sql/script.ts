import type { Span } from "@/lib/core/refusal";
import { tokenize, type Token } from "./tokens";

/** One statement of a script, without its `;`. */
export interface Piece extends Span {
  readonly text: string;
  /** The line on which it starts, from 1. */
  readonly line: number;
}

const OPENERS = /^(?:create|drop|alter|grant|revoke|list|insert|show|delete|flush)$/i;

/**
 * The statements of a script. One ends at a `;`, or where the next starts a line:
 * scripts for IoTDB's command line often have no semicolons.
 */
export function* splitScript(script: string): Generator<Piece> {
  let first: Token | undefined;
  let last: Token | undefined;
  let line = 1;
  let counted = 0;

  function* flush(): Generator<Piece> {
    if (!first || !last) return;
    for (; counted < first.from; counted++) if (script[counted] === "\n") line += 1;
    yield { text: script.slice(first.from, last.to), from: first.from, to: last.to, line };
    first = last = undefined;
  }

  for (const token of tokenize(script)) {
    if (token.kind === "comment") continue;
    const continues =
      last !== undefined && /^(?:with|user|role|to|from|[.,(])$/i.test(last.text) && !endsList(first, last);
    const startsLine = last !== undefined && script.slice(last.to, token.from).includes("\n");
    if (token.text === ";" || (startsLine && !continues && OPENERS.test(token.text))) yield* flush();
    if (token.text === ";") continue;
    first ??= token;
    last = token;
  }
  yield* flush();

  /** `LIST USER` and `LIST ROLE` are whole, though they end in a word that elsewhere awaits a name. */
  function endsList(start: Token | undefined, end: Token): boolean {
    return start !== undefined && /^list\s+(?:user|role)$/i.test(script.slice(start.from, end.to));
  }
}

export const MASK = "'****'";

const words = (tokens: Token[], from: number, count: number): string =>
  tokens
    .slice(from, from + count)
    .map(({ text }) => text.toUpperCase())
    .join(" ");

/** Where the secret part of a statement starts, even of a mistyped one: after the user's name, or after PASSWORD. */
function startOfSecret(tokens: Token[]): number {
  const keyword = tokens.findIndex(
    ({ text }, i) => /^(?:password|identified)$/i.test(text) && tokens[i - 1]?.text !== ".",
  );
  if (/^(?:CREATE|ALTER) USER$/.test(words(tokens, 0, 2))) {
    let after = 3;
    while (tokens[after] && tokens[after]?.from === tokens[after - 1]?.to && !/^['"‘“]/.test(tokens[after]?.text ?? ""))
      after++;
    return words(tokens, after, 2) === "SET PASSWORD" ? after + 2 : after;
  }
  if (keyword >= 0 && !/^(?:GRANT|REVOKE|LIST|DROP)$/.test(words(tokens, 0, 1))) return keyword + 1;
  const aboutUser = tokens.slice(0, 3).some(({ text }) => /^us[a-z]{1,3}$/i.test(text));
  const string = tokens.findIndex(({ kind, text }) => kind === "string" || kind === "unclosed" || /^[‘“]/.test(text));
  return string >= 0 && (aboutUser || tokens.length <= 5) ? string : tokens.length;
}

/** A script that is safe to keep or show: whatever stands where a password would is replaced, and comments are dropped. */
export function maskPasswords(script: string): string {
  return [...splitScript(script)]
    .map(({ text }) => {
      const tokens = [...tokenize(text)].filter(({ kind }) => kind !== "comment");
      const secret = tokens[startOfSecret(tokens)];
      if (secret) return `${text.slice(0, secret.from).replace(/[\u3000].*/s, " ")}${MASK}`;
      // A full-width space glues words together, so that the statement's shape cannot be seen.
      return /^(?:create|alter)\s+user\s/i.test(text) ? text.replace(/^(\w+\s+\w+\s+\S+)\s.*/s, `$1 ${MASK}`) : text;
    })
    .join(";\n");
}
