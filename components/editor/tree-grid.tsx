"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import {
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type FocusEvent,
  type KeyboardEvent,
} from "react";
import type { Path } from "@/lib/core/model/path";
import { isScope, privilegesAt } from "@/lib/core/model/scope";
import { RowMenu } from "./row-menu";
import type { NoteRow, Row } from "./rows";
import { keyAction } from "./tree-keys";
import { columnClass, NoteCell, PathCells } from "./tree-row";
import type { Tree } from "./use-tree";

const ROW_HEIGHT = 32;
const ROWS_ABOVE = 4;
/** Rendered besides those in sight, as a margin for scrolling. */
const SPARE_ROWS = 12;

/** How many rows the grid has room for. It must agree with the grid's `max-h`. */
const roomForRows = (): number => Math.ceil(Math.min(Math.max(320, window.innerHeight - 352), 704) / ROW_HEIGHT);
const MOST_ROWS = 22;

function watchSize(onChange: () => void): () => void {
  window.addEventListener("resize", onChange);
  return () => window.removeEventListener("resize", onChange);
}

/** On a phone six columns leave little room for names, so the row’s menu lies a short scroll to the right. */
const widthClass = (top: Path): string | false => isScope(top) && "min-w-[24.5rem]";

function Header({ top }: { top: Path }) {
  const t = useTranslations();
  return (
    <div
      role="row"
      aria-rowindex={1}
      className={clsx(
        "sticky top-0 z-10 flex h-9 items-center border-b bg-canvas text-xs font-medium text-muted",
        widthClass(top),
      )}
    >
      <div role="columnheader" className="min-w-0 flex-1 pl-3">
        {t(isScope(top) ? "editor.tables.scope" : "common.path")}
      </div>
      {privilegesAt(top).map((privilege) => (
        <div
          key={privilege}
          role="columnheader"
          title={t(`core.privilege.${privilege}.allows`)}
          className={clsx(columnClass(top), "@max-xl/tree:text-[0.625rem] @max-xl/tree:leading-3 @xl/tree:pl-1.5")}
        >
          {t(`core.privilege.${privilege}.name`)}
        </div>
      ))}
      <div role="columnheader" className="w-7 shrink-0">
        <span className="sr-only">{t("common.actions")}</span>
      </div>
    </div>
  );
}

/** A tree against its privileges. Only the rows in sight, and the cursor's, are in the page. */
export function TreeGrid({ tree, onSearch }: { tree: Tree; onSearch: () => void }) {
  const t = useTranslations("editor");
  const { top, rows, cursor, moveTo } = tree;
  const grid = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const [menu, setMenu] = useState<{ path: Path; button: HTMLElement }>();

  const found = rows.findIndex(({ key }) => key === cursor?.key);
  const [at, column] = [Math.max(0, found), cursor?.column ?? 0];
  // When rows come or go, those in sight are shown first, and the margin follows once no more are on their way.
  const isSettled = useDeferredValue(rows.length) === rows.length && !rows.some(({ kind }) => kind === "loading");
  const inSight = useSyncExternalStore(watchSize, roomForRows, () => MOST_ROWS);
  const count = inSight + (isSettled ? SPARE_ROWS : scrolled > 0 ? 2 * ROWS_ABOVE : 0);
  const from = Math.max(0, Math.min(scrolled - ROWS_ABOVE, rows.length - count));
  const indexes = new Set([...rows.slice(from, from + count).map((_, i) => from + i), at]);

  // Not a layout effect: under a menu that is just closing, the tree is inert until then.
  useEffect(() => {
    const stop = cursor && grid.current?.querySelector<HTMLElement>("[tabindex='0']");
    if (stop && !stop.parentElement?.contains(document.activeElement)) stop.focus();
  }, [cursor]);
  // Children that arrive push the rows below them down, and the row that was jumped to must stay in sight.
  useLayoutEffect(() => {
    if (grid.current?.contains(document.activeElement)) document.activeElement?.scrollIntoView({ block: "nearest" });
  }, [at]);
  // When the focused row goes, as "loading" does, the one that takes its place takes the focus.
  const lastAt = useRef(0);
  useEffect(() => {
    const heir = rows[Math.min(lastAt.current, rows.length - 1)];
    if (found >= 0) lastAt.current = found;
    else if (cursor && heir && document.activeElement === document.body) moveTo({ key: heir.key, column });
  });

  function onKeyDown(event: KeyboardEvent, row: Row): void {
    if (event.altKey || event.metaKey) return;
    const action = event.key === "/" ? onSearch : keyAction(event.key, tree, row, column);
    if (action) event.preventDefault();
    action?.();
  }
  function onFocus({ target }: FocusEvent, { key }: Row): void {
    const entered = Number(target.closest<HTMLElement>("[data-column]")?.dataset.column ?? column);
    if (key !== cursor?.key || entered !== column) moveTo({ key, column: entered });
  }
  function loadMore({ kind, node, branch }: NoteRow): void {
    tree.loadMore(node);
    // The cursor goes to the last child so far; on the note it would be carried past all that arrives.
    const last = kind === "more" && rows.find((row) => row.node === branch.nodes.at(-1)?.path);
    if (last) moveTo({ key: last.key, column });
  }
  return (
    <>
      <div
        ref={grid}
        role="treegrid"
        aria-label={t(isScope(top) ? "tables.label" : "tree.label")}
        aria-rowcount={rows.length + 1}
        onScroll={(event) => setScrolled(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT / 4) * 4)}
        className="@container/tree relative max-h-[clamp(20rem,100dvh-22rem,44rem)] scroll-pt-10 scroll-pb-1 overflow-auto rounded-lg border [overflow-anchor:none]"
      >
        <Header top={top} />
        <div role="rowgroup" className={clsx("relative", widthClass(top))} style={{ height: rows.length * ROW_HEIGHT }}>
          {[...indexes]
            .sort((a, b) => a - b)
            .map((index) => {
              const row = rows[index];
              return (
                row && (
                  <div
                    key={row.key}
                    role="row"
                    aria-rowindex={index + 2}
                    aria-level={row.depth + 1}
                    aria-expanded={row.kind === "path" ? row.isOpen : undefined}
                    onKeyDown={(event) => onKeyDown(event, row)}
                    onFocus={(event) => onFocus(event, row)}
                    style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
                    className={clsx(
                      "absolute inset-x-0 flex items-center",
                      index === found ? "bg-subtle" : "hover:bg-canvas",
                    )}
                  >
                    {row.kind === "path" ? (
                      <PathCells
                        {...row}
                        key={row.key}
                        column={index === at ? column : undefined}
                        onOpen={tree.setOpen}
                        onMenu={setMenu}
                      />
                    ) : (
                      <NoteCell row={row} isCursor={index === at} onLoad={() => loadMore(row)} />
                    )}
                  </div>
                )
              );
            })}
        </div>
      </div>
      {menu && <RowMenu {...menu} onReveal={tree.reveal} onClose={() => setMenu(undefined)} />}
    </>
  );
}
