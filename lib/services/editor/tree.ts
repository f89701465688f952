import { isVisible, visibleParts } from "@/lib/core/rules/authority";
import { grantablesOf, type Catalog, type CatalogNode } from "@/lib/core/model/catalog";
import { childOf, covers, lineageOf, nodesOf, parentOf, stemOf, subtreeOf, type Path } from "@/lib/core/model/path";
import type { Caller } from "@/lib/runtime/caller";
import { isScope, topOf } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";

const CHILDREN_PER_PAGE = 100;

/** Grants on more branches than this are no longer something that a person can read or keep up. */
const MOST_BRANCHES = 500;

interface Children {
  /** As spelled, in order. */
  readonly names: readonly string[];
  /** False where the viewer sees only the way down to their own parts. */
  readonly areAll: boolean;
  readonly nodes: (names: readonly string[]) => CatalogNode[];
}

/** A catalogue that has the children of this node, of whichever tree. */
function catalogBelow({ state, runtime }: Caller, parent: Path): Promise<Catalog> {
  if (!isScope(parent)) return runtime.backend.schema.below(parent);
  requireTables(state.vocabulary);
  return runtime.backend.schema.tables();
}

/** The children of a node that the caller may see. Its cost does not depend on how many there are. */
export async function childrenOf(caller: Caller, parent: Path): Promise<Children> {
  const parts = visibleParts(caller, topOf(parent));
  const areAll = parts.some((part) => covers(part, subtreeOf(parent)));
  if (!areAll && !isVisible(parts, parent)) return { names: [], areAll, nodes: () => [] };

  const catalog = await catalogBelow(caller, parent);
  const nodes = (names: readonly string[]) => names.flatMap((name) => catalog.get(childOf(parent, name)) ?? []);
  if (areAll) return { names: catalog.childNames(parent), areAll, nodes };
  const depth = nodesOf(parent).length;
  const onTheWay = parts.flatMap((part) => (covers(subtreeOf(parent), part) && nodesOf(part)[depth]) || []);
  return { names: [...new Set(onTheWay)].filter((name) => catalog.get(childOf(parent, name))).sort(), areAll, nodes };
}

export async function pageOfChildren(caller: Caller, { parent, page }: { parent: Path; page: number }) {
  const { names, areAll, nodes } = await childrenOf(caller, parent);
  const end = page * CHILDREN_PER_PAGE;
  return { nodes: nodes(names.slice(end - CHILDREN_PER_PAGE, end)), more: Math.max(0, names.length - end), areAll };
}

/** What the catalogue knows of a node, if the caller may see it. */
export async function findNode(caller: Caller, path: Path): Promise<CatalogNode | null> {
  if (!isVisible(visibleParts(caller, topOf(path)), path)) return null;
  const catalog = await catalogBelow(caller, parentOf(path) ?? path);
  return catalog.get(path) ?? null;
}

/**
 * The paths that together cover every series of the catalogue that `wide` covers and `hole` does not.
 * With too many of them, only their number.
 */
export async function branchesAround(caller: Caller, { wide, hole }: { wide: Path; hole: Path }) {
  const way = lineageOf(stemOf(hole));
  const parents = way.slice(0, -1).filter((node) => covers(wide, subtreeOf(node)));
  const levels = await Promise.all(parents.map((parent) => childrenOf(caller, parent)));
  const count = levels.reduce((sum, { names }) => sum + Math.max(0, names.length - 1), 0);
  if (count > MOST_BRANCHES) return { paths: null, count, limit: MOST_BRANCHES };
  const paths = levels
    .flatMap(({ names, nodes }) => nodes(names))
    .flatMap(grantablesOf)
    .filter((path) => !covers(path, hole));
  return { paths, count: paths.length, limit: MOST_BRANCHES };
}
