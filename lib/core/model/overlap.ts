import { matches } from "./catalog";
import { anyCovers, partsBelow } from "./parts";
import { childOf, covers, isSubtree, nodesOf, stemOf, type Path } from "./path";

/**
 * What a pattern selects within a granted path, as patterns. None when the two have nothing in common.
 * Of root.*.d1.s1 within root.a.** that is root.a.d1.s1; of root.**.s1 it is root.a.s1 and root.a.**.s1.
 */
export function overlap(pattern: Path, granted: Path): Path[] {
  if (covers(granted, pattern)) return [pattern];
  if (covers(pattern, granted)) return [granted];
  if (!granted.startsWith(`${stemOf(pattern)}.`)) return [];
  if (!isSubtree(granted)) return matches(pattern, granted) ? [granted] : [];

  const [nodes, stem] = [nodesOf(pattern), stemOf(granted)];
  const takesStem = (count: number): boolean => matches(nodes.slice(0, count).join(".") as Path, stem);
  return nodes.flatMap((node, i) =>
    i > 0 && (takesStem(i) || (node === "**" && takesStem(i + 1))) ? childOf(stem, nodes.slice(i).join(".")) : [],
  );
}

/** What a pattern selects within any of these granted paths. */
export function within(pattern: Path, parts: readonly Path[]): Path[] {
  if (anyCovers(parts, pattern)) return [pattern];
  return [...new Set(partsBelow(parts, stemOf(pattern)).flatMap((part) => overlap(pattern, part)))].sort();
}
