"use client";

import { createContext, use, useMemo, useState } from "react";
import { useKeptOverUpgrade } from "@/components/data/upgrade";
import { cellOf, type Cell } from "@/lib/core/plan/cell";
import type { Holder } from "@/lib/core/model/change";
import { outcomeOf, stage, type Outcome, type Staged, type Wish } from "@/lib/core/plan/staging";
import type { Target } from "@/lib/core/plan/targets";
import type { ViewOutput } from "@/lib/services/views";
import { rightsIn, type Rights } from "./start";

/** One holder's rights in the browser, with the clicks staged on them. */
export interface Editing extends Outcome, Rights {
  readonly holder: Holder;
  readonly rolesToOpen: readonly string[];
  readonly staged: Staged;
  readonly cellAt: (target: Target) => Cell;
  readonly wish: (wishes: readonly Wish[]) => void;
  /** Drops these clicks, and keeps any made since. */
  readonly unstage: (these: Staged) => void;
  /** The cell whose explanation is open. */
  readonly explained: Target | undefined;
  readonly explain: (target: Target | undefined) => void;
}

export function useEditingOf(holder: Holder, rights: ViewOutput<"holderRights">): Editing {
  const { rolesToOpen } = rights;
  const [staged, setStaged] = useState<Staged>(new Map());
  useKeptOverUpgrade(
    `staged ${rights.viewer} ${holder.kind} ${holder.name}`,
    () => [...staged],
    (kept) => setStaged(new Map(kept)),
  );
  const [explained, explain] = useState<Target>();
  const found = useMemo(() => rightsIn(holder, rights), [holder, rights]);
  const { state } = found.viewer;
  const outcome = useMemo(() => outcomeOf(state, holder, staged), [state, holder, staged]);
  // The same object until something in it changes: every cell of the tree is drawn again when it does.
  return useMemo(
    () => ({
      ...outcome,
      ...found,
      holder,
      rolesToOpen,
      staged,
      cellAt: (target) => cellOf(found.viewer, outcome.draft, holder, target),
      wish: (wishes) => setStaged((before) => stage(state, holder, before, wishes)),
      unstage: (these) => setStaged((all) => new Map([...all].filter(([key, wish]) => these.get(key) !== wish))),
      explained,
      explain,
    }),
    [state, found, holder, outcome, rolesToOpen, staged, explained],
  );
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("useEditing needs the PrivilegeEditor around it");
  return editing;
}
