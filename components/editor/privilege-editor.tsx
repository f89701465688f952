"use client";

import { useTranslations } from "next-intl";
import { useMemo, useRef, useState } from "react";
import { useHolderNamed } from "@/components/data/use-profile";
import { useLastKnown, useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import type { Holder } from "@/lib/core/model/change";
import { isConsoleAccount } from "@/lib/core/rules/authority";
import type { ViewOutput } from "@/lib/services/views";
import { ROOT, subtreeOf, type Path } from "@/lib/core/model/path";
import { isScope, TABLES } from "@/lib/core/model/scope";
import { CellDialog } from "./cell-dialog";
import { EditingContext, useEditingOf } from "./editing";
import { GlobalList } from "./global-list";
import { GrantList } from "./grant-list";
import { Legend } from "./legend";
import { PathFinder } from "./path-finder";
import { firstTop, pathsOf } from "./start";
import { Tray } from "./tray";
import { TreeGrid } from "./tree-grid";
import { useTree } from "./use-tree";
import { TreeSwitch } from "./tree-switch";

type Rights = ViewOutput<"holderRights">;

/** What may be worth saying above the tree. The first that applies is said. */
const STANDINGS = ["admin", "readOnly", "console", "partial"] as const;

function Editor({ holder, rights }: { holder: Holder; rights: Rights }) {
  const t = useTranslations("editor");
  const editing = useEditingOf(holder, rights);
  const countIn = (top: Path): number => pathsOf(editing.grants, top).length;
  const [top, setTop] = useState(() => firstTop(editing));
  const [series, tables] = [useTree(editing, ROOT, top === ROOT), useTree(editing, TABLES, top === TABLES)];
  const tree = top === ROOT ? series : tables;
  function reveal(paths: readonly Path[]): void {
    const found = paths.some(isScope) ? tables : series;
    setTop(found.top);
    found.reveal(paths);
  }
  const finder = useRef<HTMLInputElement>(null);
  const { isAdmin, isReadOnly, explained } = editing;
  const viewer = useViewer();
  const applies = {
    admin: isAdmin,
    readOnly: isReadOnly,
    console: isConsoleAccount(viewer, holder),
    partial: !rights.seesAll,
  };
  const standing = STANDINGS.find((each) => applies[each]);
  const name = useHolderNamed(holder);
  const isBare = !isReadOnly && tree.rows.length === 2 && tree.rows[1]?.kind === "empty";
  // The tray takes the focus with it when it goes.
  const refocus = (): void => {
    const active = document.activeElement;
    if (active === document.body || active?.closest("[data-tray]"))
      tree.moveTo({ key: subtreeOf(top), column: 0, ...tree.cursor });
  };
  return (
    <EditingContext value={editing}>
      {standing && <Notice>{t(`standing.${standing}`, { name })}</Notice>}
      <div className="grid items-start gap-x-8 gap-y-6 xl:grid-cols-[minmax(0,1fr)_15.5rem]">
        <div className="flex min-w-0 flex-col gap-3">
          <TreeSwitch top={top} onChange={setTop} countIn={countIn} />
          <PathFinder ref={finder} tables={top === TABLES} onFound={reveal} />
          {isBare && <Notice>{t(top === ROOT ? "emptyCatalog" : "tables.empty")}</Notice>}
          <TreeGrid key={top} tree={tree} onSearch={() => finder.current?.focus()} />
          <Legend top={top} />
          <div className="mt-3">
            <GrantList onReveal={reveal} />
          </div>
        </div>
        <GlobalList />
      </div>
      <Tray onGone={refocus} />
      {explained && <CellDialog target={explained} />}
    </EditingContext>
  );
}

function EditorOf({ kind, name }: Holder) {
  const t = useTranslations("common");
  const holder = useMemo(() => ({ kind, name }), [kind, name]);
  const view = useView("holderRights", { holder });
  const rights = useLastKnown(view);
  if (!rights)
    return (
      <Loaded view={view} rows={8}>
        {() => null}
      </Loaded>
    );
  return (
    <div className="flex flex-col gap-4">
      <RefusalNotice
        refusal={view.refusal}
        action={
          <Button small onPress={view.retry}>
            {t("retry")}
          </Button>
        }
      />
      <Editor holder={holder} rights={rights} />
    </div>
  );
}

/** A user's or role's privileges as a tree of paths, and one of tables. Clicks are staged, then applied together. */
export function PrivilegeEditor({ holder }: { holder: Holder }) {
  return <EditorOf key={`${holder.kind} ${holder.name}`} {...holder} />;
}
