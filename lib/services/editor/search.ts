import { visibleParts } from "@/lib/core/rules/authority";
import type { CatalogNode } from "@/lib/core/model/catalog";
import { isPattern, isSubtree, lineageOf, nodesOf, parsePath, ROOT, stemOf, type Path } from "@/lib/core/model/path";
import { lowerBound } from "@/lib/core/model/name-index";
import { attempt, type Result } from "@/lib/core/model/refusal";
import type { Caller } from "@/lib/runtime/caller";
import { scopeOf, TABLES } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";
import { childrenOf } from "./tree";

const FOUND = 20;

type Found = Pick<CatalogNode, "path" | "isSeries">;

/** A path being typed, split at its last dot outside backquotes. */
const UNFINISHED = /^(root(?:\.(?:[^.`]|`[^`]*`)*)*)\.((?:[^.`]|`[^`]*`)*(?:`[^`]*)?)$/i;

async function completions(caller: Caller, parent: Result<Path>, start: string): Promise<Found[]> {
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

async function named(caller: Caller, text: string, top: Path = ROOT): Promise<Found[]> {
  const parts = visibleParts(caller, top);
  if (parts.length === 0) return [];
  const { schema } = caller.runtime.backend;
  const catalog = await (top === ROOT ? schema.named(text) : schema.tables());
  const holdsText = (node: Path): boolean =>
    node !== TABLES && (nodesOf(node).at(-1) ?? "").toLowerCase().includes(text.toLowerCase());
  const found = new Set(parts.map(stemOf).flatMap(lineageOf).filter(holdsText));
  for (const part of parts.filter(isSubtree)) {
    for (const path of catalog.search(text, stemOf(part))) if (found.add(path).size >= FOUND) break;
    if (found.size >= FOUND) break;
  }
  return [...found].slice(0, FOUND).map((path) => catalog.get(path) ?? { path, isSeries: false });
}

/** Databases and tables by a piece of their name, or a database's tables by `plant.` and their start. */
function amongTables(caller: Caller, text: string): Promise<Found[]> {
  requireTables(caller.state.vocabulary);
  const [first = "", ...rest] = text
    .replace(/^database\s+|"/gi, "")
    .toLowerCase()
    .split(".");
  if (rest.length === 0) return named(caller, first, TABLES);
  return completions(
    caller,
    attempt(() => stemOf(scopeOf({ database: first }))),
    rest.join("."),
  );
}

function amongSeries(caller: Caller, text: string): Promise<Found[]> {
  const [, parent, start = ""] = UNFINISHED.exec(/^root$/i.test(text) ? "root." : text) ?? [];
  if (parent === undefined) return named(caller, text);
  return completions(
    caller,
    attempt(() => parsePath(parent)),
    start.trim(),
  );
}

/** Nodes that the caller may see, by a piece of their name or by the start of their whole path. */
export async function searchPaths(
  caller: Caller,
  { search, tables }: { search: string; tables?: boolean | undefined },
): Promise<Record<"paths" | "series", Path[]>> {
  const text = search.trim();
  if (text === "") return { paths: [], series: [] };
  const found = await (tables ? amongTables : amongSeries)(caller, text);
  return {
    paths: found.map(({ path }) => path),
    series: found.flatMap(({ path, isSeries }) => (isSeries ? path : [])),
  };
}
