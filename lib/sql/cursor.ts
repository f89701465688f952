import { blameFullWidth } from "@/lib/core/model/full-width";
import { LIMITS } from "@/lib/core/model/limits";
import { parsePath, type Path } from "@/lib/core/model/path";
import { attempt, Refused, refusalIn, type Span } from "@/lib/core/model/refusal";
import { refuse } from "./reasons";
import { tokenize, type Token } from "./tokens";

/** Reads one statement token by token. Its refusals point at a place and never quote it: it may be a password. */
export class Cursor {
  readonly tokens: readonly Token[];
  at = 0;

  constructor(readonly text: string) {
    if (text.length > LIMITS.statementLength) throw refuse("tooLong", { limit: LIMITS.statementLength });
    const tokens = [...tokenize(text)].filter(({ kind }) => kind !== "comment");
    while (tokens.at(-1)?.text === ";") tokens.pop();
    this.tokens = tokens;
    const last = tokens.at(-1);
    if (!last) throw refuse("empty", {}, { span: this.here });
    if (last.kind === "unclosed") throw refuse("unclosed", {}, { span: { from: last.from, to: last.to } });
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  /** The next token's place, or the end. */
  get here(): Span {
    const end = this.tokens.at(-1)?.to ?? 0;
    const { from, to } = this.peek() ?? { from: end, to: end };
    return { from, to };
  }

  /** Whether these keywords or symbols come next. Give keywords in capitals. */
  sees(...words: string[]): boolean {
    return words.every((word, i) => this.peek(i)?.text.toUpperCase() === word);
  }

  accept(...words: string[]): boolean {
    const seen = this.sees(...words);
    if (seen) this.at += words.length;
    return seen;
  }

  /** Takes one of these, and says which. */
  expect<Word extends string>(...choices: Word[]): Word {
    const word = choices.find((choice) => this.accept(choice));
    if (word === undefined) throw this.expected(choices.join(" | "));
    return word;
  }

  expected(what: string): Refused {
    return refuse("expected", { what }, { span: this.here });
  }

  /** One or more, with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Takes the next token and all that touch it, up to one that `stops`: `ops-team` is three tokens but one mistake. */
  run(stops: (token: Token) => boolean): Token[] {
    const run: Token[] = [];
    for (let next = this.peek(); next && !stops(next); next = this.peek()) {
      if (run.length > 0 && run.at(-1)?.to !== next.from) break;
      run.push(next);
      this.at += 1;
    }
    return run;
  }

  /** A whole path, from `root` on. Spaces may stand around its dots. */
  path(): Path {
    const { from } = this.here;
    const stops = ({ text }: Token): boolean => ",;()=".includes(text);
    const tokens = this.run(stops);
    if (tokens.length === 0) throw this.expected("root.…");
    while (this.sees(".") || (tokens.at(-1)?.text === "." && !this.sees("TO") && !this.sees("FROM"))) {
      const more = this.run(stops);
      if (more.length === 0) break;
      for (const token of more) tokens.push(token);
    }
    const path = attempt(() => parsePath(tokens.map(({ text }) => text).join("")));
    if (path.ok) return path.value;
    throw new Refused({ ...path.refusal, span: { from, to: tokens.at(-1)?.to ?? from } });
  }

  end(): void {
    if (this.sees(";")) throw refuse("oneStatement", {}, { span: this.here });
    if (this.peek()) throw this.expected(";");
  }
}

/** Runs a parser over a statement. If it fails on a full-width character, that is what the refusal names. */
export function parseWith<T>(text: string, parser: (cursor: Cursor) => T): T {
  try {
    return parser(new Cursor(text));
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal?.code !== 700) throw error;
    // Only up to the fault and its first character: what follows may be a password.
    const { from = 0, to = text.length } = refusal.span ?? {};
    throw blameFullWidth(text.slice(0, refusal.field === "password" ? from + 1 : to)) ?? error;
  }
}
