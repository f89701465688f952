"use client";

import { useQueries, useQueryClient } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import { viewQuery } from "@/components/data/use-view";
import { lineageOf, type Path } from "@/lib/core/model/path";
import type { Result } from "@/lib/core/model/refusal";
import type { ViewOutput } from "@/lib/services/views";
import type { Editing } from "./editing";
import { nodesAbove, pinsOf, rowsOf, type Branch, type Row } from "./rows";
import { firstOpen, firstShown, pathsOf } from "./start";

/** The one place in the tree that Tab stops at. Column 0 is the name, then come the privileges and the menu. */
export interface Cursor {
  readonly key: string;
  readonly column: number;
}

export interface Tree {
  readonly top: Path;
  readonly rows: readonly Row[];
  /** Undefined until someone has been in the tree. Each `moveTo` makes a new one, which takes the focus. */
  readonly cursor: Cursor | undefined;
  readonly moveTo: (cursor: Cursor) => void;
  readonly setOpen: (node: Path, isOpen: boolean) => void;
  /** Reads a node's next children, or those that the catalogue refused. */
  readonly loadMore: (node: Path) => void;
  /** Gives these paths a row each, and goes to the first. */
  readonly reveal: (paths: readonly Path[]) => void;
}

function branchOf(pages: readonly (Result<ViewOutput<"treeChildren">> | undefined)[]): Branch {
  const read = pages.flatMap((page) => (page?.ok ? page.value : []));
  const last = read.at(-1);
  return {
    nodes: read.flatMap(({ nodes }) => nodes),
    more: last?.more ?? 0,
    isWhole: last?.areAll === true && last.more === 0,
    isLoading: pages.includes(undefined),
    refusal: pages.find((page) => page?.ok === false)?.refusal,
  };
}

/** One of the two trees. One that is not shown keeps its place, and asks for nothing. */
export function useTree(editing: Editing, top: Path, isShown: boolean): Tree {
  const { grants, staged } = editing;
  const client = useQueryClient();
  const granted = useMemo(() => pathsOf(grants, top), [grants, top]);
  const [shown, setShown] = useState(() => firstShown(editing, top));
  const [open, setOpened] = useState(() => firstOpen(editing, top));
  const [pageCounts, setPageCounts] = useState(new Map<Path, number>());
  const [cursor, moveTo] = useState<Cursor>();
  const setOpen = useCallback(
    (node: Path, isOpen: boolean) =>
      setOpened((all) => new Set(isOpen ? [...all, node] : [...all].filter((each) => each !== node))),
    [],
  );
  const pins = useMemo(
    () => pinsOf(granted, [...shown, ...pathsOf([...staged.values()], top)]),
    [granted, shown, staged, top],
  );

  const pagesOf = (parent: Path) =>
    Array.from({ length: pageCounts.get(parent) ?? 1 }, (_, i) => viewQuery("treeChildren", { parent, page: i + 1 }));
  const inSight = [...open].filter((node) => isShown && lineageOf(node).every((above) => open.has(above)));
  const answers = useQueries({ queries: inSight.flatMap(pagesOf) }).map(({ data }) => data);
  const branches = new Map(inSight.map((node) => [node, branchOf(answers.splice(0, pageCounts.get(node) ?? 1))]));

  return {
    top,
    rows: rowsOf(pins, branches, top),
    cursor,
    moveTo,
    setOpen,
    loadMore(node) {
      if (branches.get(node)?.refusal)
        for (const { queryKey } of pagesOf(node)) void client.refetchQueries({ queryKey });
      else setPageCounts(new Map(pageCounts).set(node, pagesOf(node).length + 1));
    },
    reveal(paths) {
      setShown((before) => [...before, ...paths]);
      setOpened((before) => new Set([...before, ...paths.flatMap(nodesAbove)]));
      // A search may be answered after someone has gone on by themselves. Their next key must not tick another cell.
      moveTo((now) => (paths[0] && now === cursor ? { key: paths[0], column: 1 } : now));
    },
  };
}
