import type { Path } from "@/lib/core/model/path";
import { privilegesAt } from "@/lib/core/model/scope";
import type { Row } from "./rows";
import type { Tree } from "./use-tree";

export const menuColumn = (node: Path): number => privilegesAt(node).length + 1;

const ROWS_PER_PAGE = 10;

/** What a key does at this row and column, as in the ARIA treegrid pattern. Undefined for a key that is not the tree's. */
export function keyAction(key: string, { rows, moveTo, setOpen }: Tree, row: Row, column: number) {
  const index = rows.indexOf(row);
  const isOpen = row.kind === "path" ? row.isOpen : undefined;
  const toRow = (to: number) => (): void =>
    moveTo({ key: (rows[Math.max(0, Math.min(to, rows.length - 1))] ?? row).key, column });
  const toColumn = (to: number) => (): void => moveTo({ key: row.key, column: Math.min(to, menuColumn(row.node)) });
  switch (key) {
    case "ArrowUp":
      return toRow(index - 1);
    case "ArrowDown":
      return toRow(index + 1);
    case "PageUp":
      return toRow(index - ROWS_PER_PAGE);
    case "PageDown":
      return toRow(index + ROWS_PER_PAGE);
    case "Home":
      return toRow(0);
    case "End":
      return toRow(rows.length - 1);
    case "ArrowRight":
      return column === 0 && isOpen === false ? (): void => setOpen(row.node, true) : toColumn(column + 1);
    case "ArrowLeft":
      if (column > 0 && row.kind === "path") return toColumn(column - 1);
      if (isOpen) return (): void => setOpen(row.node, false);
      return toRow(rows.findLastIndex(({ depth }, i) => i < index && depth < row.depth));
    default:
      return undefined;
  }
}
