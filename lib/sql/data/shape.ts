import type { Cursor } from "../cursor";
import { refuse } from "../reasons";

/** Reads something and returns what is worth keeping of it, or returns undefined if it does not start here. */
export type Slot = (cursor: Cursor) => readonly string[] | undefined;

type Part =
  { readonly choices: readonly (readonly string[])[] } | { readonly group: readonly Part[]; readonly repeats: boolean };

/** What a statement was found to hold, by the keywords and slots of its shape. */
export interface Found {
  readonly has: (item: string) => boolean;
  readonly all: (slot: string) => string[];
}

/**
 * The form of a statement: keywords and symbols, `<slots>`, `[optional parts]`, `{repeated parts}`, and choices
 * such as `DATABASE|STORAGE+GROUP`. Each part takes what it can and never gives it back, so matching is linear.
 */
export type Shape = readonly Part[] & { readonly brand: "Shape" };

export function shape(text: string): Shape {
  const open: Part[][] = [[]];
  for (const word of text.match(/[[\]{}]|[^\s[\]{}]+/g) ?? []) {
    if (word === "[" || word === "{") {
      const group: Part[] = [];
      open.at(-1)?.push({ group, repeats: word === "{" });
      open.push(group);
    } else if (word === "]" || word === "}") open.pop();
    else open.at(-1)?.push({ choices: word.split("|").map((choice) => choice.split("+")) });
  }
  return open[0] as readonly Part[] as Shape;
}

const CHOICES_NAMED = 8;

/** Tries shapes on one statement, and remembers how far the best of them got, to say what was expected there. */
export class Matcher {
  private taken: (readonly [item: string, values: readonly string[]])[] = [];
  private furthest = -1;
  private expected = new Set<string>();

  constructor(
    private readonly cursor: Cursor,
    private readonly slots: Readonly<Record<string, Slot>>,
  ) {}

  /** What the rest of the statement holds if it has this shape. If not, the cursor stays where it was. */
  match(form: Shape): Found | undefined {
    const start = this.cursor.at;
    this.taken = [];
    const fits = this.sequence(form) && (this.cursor.peek() === undefined || this.miss(";"));
    if (!fits) {
      this.cursor.at = start;
      return undefined;
    }
    const { taken } = this;
    return {
      has: (item) => taken.some(([each]) => each === item),
      all: (slot) => taken.flatMap(([each, values]) => (each === slot ? values : [])),
    };
  }

  /** The refusal for a statement that had none of the shapes tried. */
  failure(): Error {
    const { cursor, expected } = this;
    cursor.at = this.furthest;
    if (expected.has(";") && cursor.sees(";")) return refuse("oneStatement", {}, { span: cursor.here });
    const more = expected.size > CHOICES_NAMED ? ["…"] : [];
    return cursor.expected([...[...expected].slice(0, CHOICES_NAMED), ...more].join(" | "));
  }

  /** Whether any shape got past this many tokens. */
  passed(count: number): boolean {
    return this.furthest >= count;
  }

  private sequence(parts: readonly Part[]): boolean {
    return parts.every((part) => {
      if ("choices" in part) return part.choices.some((items) => this.attempt(() => items.every((i) => this.item(i))));
      while (this.attempt(() => this.sequence(part.group)) && part.repeats);
      return true;
    });
  }

  private attempt(read: () => boolean): boolean {
    const [at, count] = [this.cursor.at, this.taken.length];
    if (read()) return true;
    this.cursor.at = at;
    this.taken.length = count;
    return false;
  }

  private item(item: string): boolean {
    const slot = this.slots[item];
    const values = slot ? slot(this.cursor) : this.cursor.accept(item) ? [] : undefined;
    if (values) this.taken.push([item, values]);
    return values !== undefined || this.miss(item);
  }

  private miss(item: string): false {
    const { at } = this.cursor;
    if (at > this.furthest) [this.furthest, this.expected] = [at, new Set()];
    if (at === this.furthest) this.expected.add(item);
    return false;
  }
}
