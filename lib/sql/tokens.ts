import type { Span } from "@/lib/core/model/refusal";

export interface Token extends Span {
  /** A `word` is a keyword, bare name, bare node or number. `quoted` is in backquotes, `string` in quotes. */
  readonly kind: "word" | "quoted" | "string" | "symbol" | "comment" | "unclosed";
  /** As written, quotes included. */
  readonly text: string;
}

const WORD = /[\w\u2E80-\u9FFF]+/y;
const SPACE = /[^\S\u3000]/;

function endOfQuote(text: string, from: number): number {
  const quote = text.charAt(from);
  for (let at = text.indexOf(quote, from + 1); at >= 0; at = text.indexOf(quote, at + 2)) {
    if (text[at + 1] !== quote) return at + 1;
  }
  return -1;
}

function scan(text: string, from: number): [Token["kind"], number] {
  const char = text.charAt(from);
  if ("`'\"".includes(char)) {
    const end = endOfQuote(text, from);
    return end < 0 ? ["unclosed", text.length] : [char === "`" ? "quoted" : "string", end];
  }
  if (text.startsWith("--", from) || text.startsWith("//", from)) {
    const end = text.indexOf("\n", from);
    return ["comment", end < 0 ? text.length : end];
  }
  if (text.startsWith("/*", from)) {
    const end = text.indexOf("*/", from + 2);
    return end < 0 ? ["unclosed", text.length] : ["comment", end + 2];
  }
  WORD.lastIndex = from;
  return WORD.test(text) ? ["word", WORD.lastIndex] : ["symbol", from + 1];
}

/** Cuts any text into tokens, in one pass and without failing: what is wrong with them is for a parser to say. */
export function* tokenize(text: string): Generator<Token> {
  for (let from = 0; from < text.length;) {
    if (SPACE.test(text.charAt(from))) {
      from += 1;
      continue;
    }
    const [kind, to] = scan(text, from);
    yield { kind, from, to, text: text.slice(from, to) };
    from = to;
  }
}

/** What a quoted token or string says: its quotes gone, doubled ones single. */
export function unquote({ kind, text }: Token): string {
  const quote = text.charAt(0);
  return kind === "quoted" || kind === "string" ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}
