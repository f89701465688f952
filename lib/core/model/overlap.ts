import { matches, restsOf } from "./catalog";
import { anyCovers, partsBelow } from "./parts";
import { childOf, covers, isSubtree, stemOf, type Path } from "./path";

/**
 * What a pattern selects within a granted path, as patterns. None when the two have nothing in common.
 * Of root.*.d1.s1 within root.a.** that is root.a.d1.s1; of root.**.s1 it is root.a.s1 and root.a.**.s1.
 */
export function overlap(pattern: Path, granted: Path): Path[] {
  if (covers(granted, pattern)) return [pattern];
  if (covers(pattern, granted)) return [granted];
  if (!granted.startsWith(`${stemOf(pattern)}.`)) return [];
  if (!isSubtree(granted)) return matches(pattern, granted) ? [granted] : [];
  const stem = stemOf(granted);
  return restsOf(pattern, stem).flatMap((rest) => (rest.length > 0 ? childOf(stem, rest.join(".")) : []));
}

/** What a pattern selects within any of these granted paths. */
export function within(pattern: Path, parts: readonly Path[]): Path[] {
  if (anyCovers(parts, pattern)) return [pattern];
  return [...new Set(partsBelow(parts, stemOf(pattern)).flatMap((part) => overlap(pattern, part)))].sort();
}
