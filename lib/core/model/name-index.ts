/** After this many edits without a read, sorting again is cheaper than keeping the order up. */
const EDITS_WORTH_KEEPING_ORDER = 256;

/** The index of the first item that is not before `name`. */
export function lowerBound(sorted: readonly string[], name: string): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? name) < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of these sorted paths that lie below a node, `node.**` included. "/" is the character after ".". */
export const sortedBelow = <T extends string>(sorted: readonly T[], node: string): T[] =>
  sorted.slice(lowerBound(sorted, `${node}.`), lowerBound(sorted, `${node}/`));

/** A map by name that can also be read in order, so that a page of a long list costs no more than that page. */
export class NameIndex<T> extends Map<string, T> {
  private order: string[] | undefined;
  private edits = 0;

  override set(name: string, value: T): this {
    if (!this.has(name)) this.reorder()?.splice(lowerBound(this.order ?? [], name), 0, name);
    return super.set(name, value);
  }

  override delete(name: string): boolean {
    if (this.has(name)) this.reorder()?.splice(lowerBound(this.order ?? [], name), 1);
    return super.delete(name);
  }

  /** The names in order. The array is this index's own: read it before the next edit. */
  sorted(): readonly string[] {
    this.edits = 0;
    return (this.order ??= [...this.keys()].sort());
  }

  private reorder(): string[] | undefined {
    if (++this.edits > EDITS_WORTH_KEEPING_ORDER) this.order = undefined;
    return this.order;
  }
}
