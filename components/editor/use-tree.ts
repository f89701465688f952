"use client";

import { useQueries, useQueryClient } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import { viewQuery } from "@/components/data/use-view";
import type { Target } from "@/lib/core/plan/grants";
import { lineageOf, type Path } from "@/lib/core/model/path";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import type { Result } from "@/lib/core/model/refusal";
import type { ViewOutput } from "@/lib/services/views";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { topOf } from "@/lib/core/model/scope";
import type { Editing } from "./editing";
import { nodesAbove, pinsOf, rowsOf, type Branch, type Row } from "./rows";

/** With grants on more paths than this, the tree starts closed: opened to them all, it would show none at a glance. */
const FEW_PATHS = 8;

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

export const pathsOf = (grants: readonly Target[], top: Path): Path[] =>
  grants.flatMap(({ privilege, path }) => (!isGlobalPrivilege(privilege) && topOf(path) === top ? path : []));

const whenFew = (paths: readonly Path[]): readonly Path[] => (new Set(paths).size <= FEW_PATHS ? paths : []);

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
  const { grants, staged, isReadOnly } = editing;
  const { state, user, now } = editing.viewer;
  const client = useQueryClient();
  const granted = useMemo(() => pathsOf(grants, top), [grants, top]);
  // Where a delegate may grant has a row too, so that they find it even in an empty catalogue.
  const [shown, setShown] = useState(() =>
    isReadOnly
      ? []
      : pathsOf(
          grantsHeldBy(state, user, now).filter(({ grantOption }) => grantOption),
          top,
        ),
  );
  const [open, setOpened] = useState(() => new Set([top, ...[granted, shown].flatMap(whenFew).flatMap(nodesAbove)]));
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
      if (paths[0]) moveTo({ key: paths[0], column: 1 });
    },
  };
}
