import { lowerBound, NameIndex } from "./name-index";

/** Things by a piece of their name, in any letter case. A million series have few names between them, so a search reads few. */
export class NameSearch<T> {
  private readonly byName = new NameIndex<T[]>();
  /** The names, one to a line: one search of a long text is far quicker than many of short ones. */
  private lines: string | undefined;

  add(name: string, item: T): void {
    const key = name.toLowerCase();
    if (this.byName.get(key)?.push(item)) return;
    this.byName.set(key, [item]);
    this.lines = undefined;
  }

  named(name: string): readonly T[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** First those whose name starts with the text, then those that hold it further on. */
  *holding(text: string): Generator<T> {
    const wanted = text.toLowerCase();
    const names = this.byName.sorted();
    for (let i = lowerBound(names, wanted); names[i]?.startsWith(wanted); i++) yield* this.named(names[i] ?? "");
    if (wanted === "" || wanted.includes("\n")) return;
    const lines = (this.lines ??= `\n${names.join("\n")}\n`);
    for (let at = lines.indexOf(wanted); at >= 0;) {
      const [start, end] = [lines.lastIndexOf("\n", at) + 1, lines.indexOf("\n", at)];
      if (at > start) yield* this.named(lines.slice(start, end));
      at = lines.indexOf(wanted, end);
    }
  }
}
