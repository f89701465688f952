"use client";

import clsx from "clsx";
import {
  Activity,
  ChevronRight,
  CircleDashed,
  Database,
  Ellipsis,
  Eye,
  Folder,
  LoaderCircle,
  Table2,
  Target,
} from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, type ReactNode } from "react";
import { useSay } from "@/components/data/use-say";
import { Badge } from "@/components/ui/notice";
import { isSubtree, nodesOf, ROOT, unquoteNode, type Path } from "@/lib/core/model/path";
import { ANY, isScope, privilegesAt, showPath } from "@/lib/core/model/scope";
import { CellBox } from "./cell-box";
import { useEditing } from "./editing";
import type { NoteRow, PathRow } from "./rows";
import { menuColumn } from "./tree-keys";
import { useCatalogNode } from "./use-node";

const LOOKS = { database: Database, branch: Folder, series: Activity, alone: Target, missing: CircleDashed };

/** Deeper rows are indented no further, so that their names stay in sight. */
const DEEPEST_INDENT = 8;
const END_KEPT = 5;

export const columnClass = (node: Path): string =>
  clsx(
    "flex w-11 shrink-0 items-center",
    isScope(node) ? "@xl/tree:w-14 @2xl/tree:w-18 @4xl/tree:w-24" : "@xl/tree:w-24 @2xl/tree:w-28",
  );

function Indented({ depth, children }: { depth: number; children: ReactNode }) {
  return (
    <>
      {Array.from({ length: Math.min(depth, DEEPEST_INDENT) }, (_, i) => (
        <span key={i} className="h-full w-1.5 shrink-0 @xl/tree:mr-0.5 @xl/tree:w-3.5 @xl/tree:border-r" />
      ))}
      {children}
    </>
  );
}

/** Siblings mostly differ at their ends, so a name that does not fit gives up its middle, or takes two lines. */
function NodeName({ name, withBelow }: { name: string; withBelow: boolean }) {
  const letters = [...name];
  return (
    <code className="min-w-0 text-sm @max-xl/tree:line-clamp-2 @max-xl/tree:text-xs/3.5 @max-xl/tree:wrap-anywhere @xl/tree:flex @xl/tree:whitespace-pre">
      <span className="overflow-hidden text-ellipsis">{letters.slice(0, -END_KEPT).join("")}</span>
      {letters.slice(-END_KEPT).join("")}
      {withBelow && <span className="whitespace-nowrap text-muted">.**</span>}
    </code>
  );
}

interface PathCellsProps extends Omit<PathRow, "key"> {
  /** The cursor's column, if it is in this row. */
  readonly column: number | undefined;
  readonly onOpen: (node: Path, isOpen: boolean) => void;
  readonly onMenu: (menu: { path: Path; button: HTMLElement }) => void;
}

/** How a row is named, and the icon and remark that say what it is. */
function useLook({ path, node, look, known }: Omit<PathRow, "key">) {
  const t = useTranslations("editor");
  // Among many tables, one that a grant names may lie beyond the pages that have been read.
  const named = useCatalogNode(path, !known);
  const name = nodesOf(node).at(-1) ?? "";
  if (!isScope(path)) {
    const remark = look === "alone" || look === "missing" ? t(`tree.${look}`) : node === ROOT && t("tree.everything");
    return { name, Icon: LOOKS[look], remark, isMissing: look === "missing" };
  }
  if (path === ANY) return { name: "ANY", Icon: Folder, remark: t("tables.everything") };
  const view = (known ?? named)?.view;
  const isMissing = look === "missing" || named === null;
  if (isMissing) return { name: unquoteNode(name), Icon: CircleDashed, remark: t("tables.missing"), isMissing };
  const Icon = isSubtree(path) ? Database : view ? Eye : Table2;
  return { name: unquoteNode(name), Icon, remark: view && t("tables.view", { pattern: view }) };
}

/** It takes the row field by field, so that a move draws only the rows that have changed. */
export const PathCells = memo(function PathCells({ column, onOpen, onMenu, ...row }: PathCellsProps) {
  const [t, { cellAt }] = [useTranslations("editor.tree"), useEditing()];
  const { path, isOpen, grantsBelow } = row;
  const { name, Icon, remark, isMissing } = useLook(row);
  const [shown, menuAt] = [showPath(path), menuColumn(path)];
  const tabIndexAt = (at: number): number => (at === column ? 0 : -1);
  return (
    <>
      <div role="rowheader" data-column={0} className="flex h-full min-w-0 flex-1 items-center pl-1">
        <Indented depth={row.depth}>
          <button
            type="button"
            aria-label={shown}
            aria-expanded={isOpen}
            title={remark ? `${shown}\n${remark}` : shown}
            tabIndex={tabIndexAt(0)}
            onClick={isOpen === undefined ? undefined : () => onOpen(row.node, !isOpen)}
            className={clsx(
              "flex h-7 min-w-0 flex-1 items-center gap-1.5 overflow-hidden rounded-md pr-1 text-left -outline-offset-1! @max-xl/tree:gap-0.5 @xl/tree:pl-1.5",
              isOpen !== undefined && "cursor-pointer",
            )}
          >
            <ChevronRight
              aria-hidden
              className={clsx(
                "size-3.5 shrink-0 text-muted",
                isOpen && "rotate-90",
                isOpen === undefined && "invisible",
              )}
            />
            <Icon aria-hidden className={clsx("size-3.5 shrink-0 text-muted", !isMissing && "@max-xl/tree:hidden")} />
            <NodeName name={name} withBelow={isSubtree(path) && !isScope(path)} />
            {isOpen === false && grantsBelow > 0 ? (
              <Badge tone="accent" className="ml-1">
                <span className="@max-xl/tree:hidden">{t("grantsBelow", { count: grantsBelow })}</span>
                <span className="@xl/tree:hidden">{grantsBelow}</span>
              </Badge>
            ) : (
              remark && (
                <span
                  className={clsx(
                    "min-w-0 flex-1 truncate pl-1 text-xs text-muted",
                    isMissing && "@max-xl/tree:hidden",
                  )}
                >
                  {remark}
                </span>
              )
            )}
          </button>
        </Indented>
      </div>
      {privilegesAt(path).map((privilege, i) => (
        <div key={privilege} role="gridcell" data-column={i + 1} className={columnClass(path)}>
          <CellBox cell={cellAt({ privilege, path })} tabIndex={tabIndexAt(i + 1)} />
        </div>
      ))}
      <div role="gridcell" data-column={menuAt} className="w-7 shrink-0">
        <button
          type="button"
          aria-label={t("menu", { path: shown })}
          aria-haspopup="menu"
          tabIndex={tabIndexAt(menuAt)}
          onClick={(event) => onMenu({ path, button: event.currentTarget })}
          className="grid size-6 cursor-pointer place-items-center rounded-md text-muted -outline-offset-1! hover:bg-hover hover:text-ink"
        >
          <Ellipsis aria-hidden className="size-4" />
        </button>
      </div>
    </>
  );
});

export function NoteCell({ row, isCursor, onLoad }: { row: NoteRow; isCursor: boolean; onLoad: () => void }) {
  const [t, say] = [useTranslations(), useSay()];
  const { kind, branch } = row;
  const words = {
    loading: "",
    empty: t("editor.tree.empty"),
    more: t("editor.tree.more", { count: branch.more }),
    refused: branch.refusal && t("editor.tree.refused", { reason: say(branch.refusal) }),
  }[kind];
  const loads = kind === "more" || kind === "refused";
  return (
    <div
      role="gridcell"
      aria-colspan={menuColumn(row.node) + 1}
      className="flex h-full min-w-0 flex-1 items-center pl-1"
    >
      <Indented depth={row.depth}>
        <button
          type="button"
          aria-disabled={!loads || undefined}
          title={words}
          tabIndex={isCursor ? 0 : -1}
          onClick={loads ? onLoad : undefined}
          className={clsx(
            "h-7 truncate rounded-md px-2 text-xs -outline-offset-1! @xl/tree:ml-4.5",
            loads && "cursor-pointer font-medium hover:bg-hover",
            { more: "text-accent", refused: "text-danger", empty: "text-muted", loading: "text-muted" }[kind],
          )}
        >
          {kind === "loading" && (
            <LoaderCircle role="status" aria-label={t("common.loading")} className="size-3.5 animate-spin" />
          )}
          {words}
        </button>
      </Indented>
    </div>
  );
}
