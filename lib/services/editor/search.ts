import { isVisible, visibleParts } from "@/lib/core/authority";
import type { CatalogNode } from "@/lib/core/catalog";
import { lineageOf } from "@/lib/core/lineage";
import { lowerBound } from "@/lib/core/name-index";
import { isPattern, parsePath, stemOf, type Path } from "@/lib/core/path";
import { attempt } from "@/lib/core/refusal";
import type { Caller } from "../sign-in/caller";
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
  const stems = parts.map(stemOf);
  const catalog = await caller.runtime.backend.schema.named(text);
  const endsInText = (node: Path): boolean =>
    node
      .slice(node.lastIndexOf(".") + 1)
      .toLowerCase()
      .includes(text.toLowerCase());
  const found = new Set(stems.flatMap(lineageOf).filter(endsInText));
  for (const path of catalog.search(text, stems)) {
    if (found.size >= FOUND) break;
    if (isVisible(parts, path)) found.add(path);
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
