import { lowerBound, sortedBelow } from "./name-index";
import { coveringPaths, type Path } from "./path";

/** A simulation asks about thousands of paths, and a user may hold thousands of grants, so a list is sorted once. */
const orders = new WeakMap<readonly Path[], readonly Path[]>();

function inOrder(parts: readonly Path[]): readonly Path[] {
  const sorted = orders.get(parts) ?? [...new Set(parts)].sort();
  orders.set(parts, sorted);
  return sorted;
}

/** Whether one of these granted paths covers this one. */
export function anyCovers(parts: readonly Path[], path: Path): boolean {
  const sorted = inOrder(parts);
  return coveringPaths(path).some((wider) => sorted[lowerBound(sorted, wider)] === wider);
}

/** Those of these granted paths that lie below a node, `node.**` included. */
export function partsBelow(parts: readonly Path[], node: Path): readonly Path[] {
  return sortedBelow(inOrder(parts), node);
}
