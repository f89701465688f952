import { visibleParts } from "@/lib/core/rules/authority";
import type { CatalogNode } from "@/lib/core/model/catalog";
import { isPattern, isSubtree, lineageOf, nodesOf, parsePath, stemOf, type Path } from "@/lib/core/model/path";
import { lowerBound } from "@/lib/core/model/name-index";
import { attempt } from "@/lib/core/model/refusal";
import type { Caller } from "@/lib/runtime/caller";
import { childrenOf } from "./tree";

const FOUND = 20;

type Found = Pick<CatalogNode, "path" | "isSeries">;

/** A path being typed, split at its last dot outside backquotes. */
const UNFINISHED = /^(root(?:\.(?:[^.`]|`[^`]*`)*)*)\.((?:[^.`]|`[^`]*`)*(?:`[^`]*)?)$/i;

async function completions(caller: Caller, parentText: string, start: string): Promise<Found[]> {
  const parent = attempt(() => parsePath(parentText));
  if (!parent.ok || isPattern(parent.value)) return [];
  const { names, nodes } = await childrenOf(caller, parent.value);
  const startingWith = (prefix: string): string[] => {
    const from = lowerBound(names, prefix);
    return names.slice(from, from + FOUND).filter((name) => name.startsWith(prefix));
  };
  // Whoever types root.a-b means the node in backquotes.
  const found = new Set([...startingWith(start), ...startingWith(`\`${start}`)]);
  return nodes([...found].slice(0, FOUND));
}

async function named(caller: Caller, text: string): Promise<Found[]> {
  const parts = visibleParts(caller);
  if (parts.length === 0) return [];
  const catalog = await caller.runtime.backend.schema.named(text);
  const holdsText = (node: Path): boolean => (nodesOf(node).at(-1) ?? "").toLowerCase().includes(text.toLowerCase());
  const found = new Set(parts.map(stemOf).flatMap(lineageOf).filter(holdsText));
  for (const part of parts.filter(isSubtree)) {
    for (const path of catalog.search(text, stemOf(part))) if (found.add(path).size >= FOUND) break;
    if (found.size >= FOUND) break;
  }
  return [...found].slice(0, FOUND).map((path) => catalog.get(path) ?? { path, isSeries: false });
}

/** Nodes that the caller may see, by a piece of their name or by the start of their whole path. */
export async function searchPaths(
  caller: Caller,
  { search }: { search: string },
): Promise<Record<"paths" | "series", Path[]>> {
  const text = search.trim();
  if (text === "") return { paths: [], series: [] };
  const [, parent, start = ""] = UNFINISHED.exec(/^root$/i.test(text) ? "root." : text) ?? [];
  const found = await (parent === undefined ? named(caller, text) : completions(caller, parent, start.trim()));
  return {
    paths: found.map(({ path }) => path),
    series: found.flatMap(({ path, isSeries }) => (isSeries ? path : [])),
  };
}
