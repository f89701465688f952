import type { CatalogNode } from "@/lib/core/model/catalog";
import { isSubtree, lineageOf, ROOT, stemOf, subtreeOf, type Path } from "@/lib/core/model/path";
import type { Refusal } from "@/lib/core/model/refusal";

/** The children of an open node, as far as they have come from the catalogue. */
export interface Branch {
  readonly nodes: readonly CatalogNode[];
  readonly more: number;
  /** Whether a node that is not among them is known not to exist. */
  readonly isWhole: boolean;
  readonly isLoading: boolean;
  readonly refusal: Refusal | undefined;
}

interface Placed {
  readonly key: string;
  readonly node: Path;
  readonly depth: number;
}

/** A path that can be granted: `node.**`, or the node itself. */
export interface PathRow extends Placed {
  readonly kind: "path";
  readonly path: Path;
  readonly look: "database" | "branch" | "series" | "alone" | "missing";
  /** Undefined where there is nothing to open. */
  readonly isOpen: boolean | undefined;
  readonly grantsBelow: number;
  /** What the catalogue has said of the node so far. */
  readonly known: CatalogNode | undefined;
}

/** Stands under a node's children: there are more, they are on their way, there are none, or the catalogue refused. */
export interface NoteRow extends Placed {
  readonly kind: "more" | "loading" | "empty" | "refused";
  readonly branch: Branch;
}

export type Row = PathRow | NoteRow;

interface Pin {
  readonly children: Set<Path>;
  readonly paths: Set<Path>;
  grantsBelow: number;
}

/** The paths that are shown whatever the catalogue says, by node. `granted` has a path once for each grant on it. */
export function pinsOf(granted: readonly Path[], others: readonly Path[]): Map<Path, Pin> {
  const pins = new Map<Path, Pin>();
  [...granted, ...others].forEach((path, index) => {
    lineageOf(stemOf(path)).forEach((node, depth, lineage) => {
      const pin = pins.get(node) ?? { children: new Set(), paths: new Set(), grantsBelow: 0 };
      const child = lineage[depth + 1];
      if (child) pin.children.add(child);
      else pin.paths.add(path);
      if (index < granted.length && path !== subtreeOf(node)) pin.grantsBelow += 1;
      pins.set(node, pin);
    });
  });
  return pins;
}

/** The nodes that must be open for a path's row to show. A node's own row may stand under that of its subtree. */
export const nodesAbove = (path: Path): Path[] => lineageOf(stemOf(path)).slice(0, isSubtree(path) ? -1 : undefined);

function noteOn(branch: Branch, isBare: boolean): NoteRow["kind"] | undefined {
  if (branch.isLoading) return "loading";
  if (branch.refusal) return "refused";
  if (branch.more > 0) return "more";
  return isBare ? "empty" : undefined;
}

/** The open part of the tree, top to bottom: the catalogue's nodes and the pinned paths together. */
export function rowsOf(pins: ReadonlyMap<Path, Pin>, branches: ReadonlyMap<Path, Branch>, top: Path = ROOT): Row[] {
  const rows: Row[] = [];
  function visit(node: Path, depth: number, known: CatalogNode | undefined, isMissing: boolean): void {
    const [pin, subtree] = [pins.get(node), subtreeOf(node)];
    const add = (path: Path, look: PathRow["look"], more: Partial<PathRow> = {}): void => {
      rows.push({
        kind: "path",
        key: path,
        path,
        node,
        depth,
        look,
        isOpen: undefined,
        grantsBelow: 0,
        known,
        ...more,
      });
    };
    const hasOwnRow = known?.isSeries === true || pin?.paths.has(node) === true;
    const hasChildren = node === top || known?.hasChildren === true || (pin?.children.size ?? 0) > 0;
    const isInner = hasChildren || known?.isSeries === false || pin?.paths.has(subtree) === true;
    if (!isInner) return add(node, isMissing ? "missing" : "series");

    const mayOpen = hasChildren || hasOwnRow || (!known && !isMissing);
    const branch = mayOpen ? branches.get(node) : undefined;
    add(subtree, isMissing ? "missing" : known?.isDatabase ? "database" : "branch", {
      isOpen: mayOpen ? branch !== undefined : undefined,
      grantsBelow: pin?.grantsBelow ?? 0,
    });
    if (!branch) return;

    const before = rows.length;
    if (hasOwnRow) add(node, "alone", { depth: depth + 1 });
    const loaded = new Map(branch.nodes.map((child) => [child.path, child]));
    for (const child of [...new Set([...loaded.keys(), ...(pin?.children ?? [])])].sort()) {
      visit(child, depth + 1, loaded.get(child), !loaded.has(child) && (isMissing || branch.isWhole));
    }
    const kind = noteOn(branch, rows.length === before);
    if (kind) rows.push({ kind, key: `${node} note`, node, depth: depth + 1, branch });
  }
  visit(top, 0, undefined, false);
  return rows;
}
