import { inSlices } from "@/lib/slices";
import { LONGEST_VALUE } from "./words";

/** A value of a YAML or JSON file, with its line. Every scalar is text, so that `0012` stays what it is. */
export interface Tree {
  readonly line: number;
  readonly text?: string;
  /** Nothing, `~` or `null`, without quotes. */
  readonly blank?: boolean;
  readonly items?: readonly Tree[];
  readonly pairs?: readonly (readonly [key: Tree, value: Tree])[];
}

const SCALAR = /"(?:[^"\\\n]|\\.){0,4096}"|-?\d{1,20}(?:\.\d{1,20})?|true|false|null/y;
/** No access file comes near these. The YAML reader has the limits, and the words for them. */
const [DEEPEST, MOST_KEYS] = [8, 64];

class JsonReader {
  at = 0;
  private line = 1;

  constructor(private readonly text: string) {}

  /** The next character that is no space. */
  peek(): string | undefined {
    for (; ; this.at++) {
      const char = this.text[this.at];
      if (char === "\n") this.line++;
      else if (char !== " " && char !== "\t" && !(char === "\r" && this.text[this.at + 1] === "\n")) return char;
    }
  }

  /** It pauses after each item of the lists at the top, which is where an access file is long. */
  *value(depth = 0): Generator<void, Tree> {
    const opening = this.peek();
    if (depth > DEEPEST) throw new SyntaxError();
    if (opening !== "[" && opening !== "{") return this.scalar();
    const [line, closing] = [this.line, opening === "[" ? "]" : "}"];
    const items: Tree[] = [];
    const pairs: [Tree, Tree][] = [];
    for (this.at++; this.peek() !== closing;) {
      if (items.length + pairs.length > 0) this.skip(",");
      const key = opening === "{" ? this.key(pairs.length) : undefined;
      const value = "[{".includes(this.peek() ?? "") ? yield* this.value(depth + 1) : this.scalar();
      if (key) pairs.push([key, value]);
      else if (items.push(value) % 64 === 0 || depth < 2) yield;
    }
    this.at++;
    return opening === "[" ? { line, items } : { line, pairs };
  }

  private key(count: number): Tree {
    if (this.peek() !== '"' || count > MOST_KEYS) throw new SyntaxError();
    const key = this.scalar();
    this.skip(":");
    return key;
  }

  private skip(char: string): void {
    if (this.peek() !== char) throw new SyntaxError();
    this.at++;
  }

  private scalar(): Tree {
    const { line, at } = this;
    SCALAR.lastIndex = at;
    if (!SCALAR.test(this.text)) throw new SyntaxError();
    const text = this.text.slice(at, (this.at = SCALAR.lastIndex));
    if (text === "null") return { line, text, blank: true };
    return { line, text: text.startsWith('"') ? (JSON.parse(text) as string).slice(0, LONGEST_VALUE) : text };
  }
}

/** What the YAML reader would make of ordinary JSON, in a fraction of its time. Undefined for anything else. */
export async function readJsonTree(text: string, onProgress?: (at: number) => void): Promise<Tree | undefined> {
  const reader = new JsonReader(text);
  let tree: Tree | undefined;
  function* steps(): Generator<void> {
    tree = yield* reader.value();
  }
  try {
    if (reader.peek() === "{") await inSlices(steps(), () => onProgress?.(reader.at));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return reader.peek() === undefined ? tree : undefined;
}
