"use client";

import { createContext, use, useMemo, useState } from "react";
import { useKeptOverUpgrade } from "@/components/data/upgrade";
import { mayGrantSomething, type Actor } from "@/lib/core/rules/authority";
import { cellOf, type Cell } from "@/lib/core/plan/cell";
import type { Grant, Holder } from "@/lib/core/model/change";
import { stateFrom } from "@/lib/core/model/facts";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import type { Target } from "@/lib/core/plan/grants";
import { outcomeOf, stage, type Outcome, type Staged, type Wish } from "@/lib/core/plan/staging";
import type { ViewOutput } from "@/lib/services/views";

/** One holder's rights in the browser, with the clicks staged on them. */
export interface Editing extends Outcome {
  readonly holder: Holder;
  readonly viewer: Actor;
  /** Own grants and those of roles, as they are in force. */
  readonly grants: readonly Grant[];
  readonly isAdmin: boolean;
  readonly isReadOnly: boolean;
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
  const { snapshot, now, rolesToOpen } = rights;
  const [staged, setStaged] = useState<Staged>(new Map());
  useKeptOverUpgrade(
    `staged ${rights.viewer} ${holder.kind} ${holder.name}`,
    () => [...staged],
    (kept) => setStaged(new Map(kept)),
  );
  const [explained, explain] = useState<Target>();
  const state = useMemo(() => stateFrom(snapshot), [snapshot]);
  const grants = useMemo(() => grantsHeldBy(state, state.requireHolder(holder), now), [state, holder, now]);
  const outcome = useMemo(() => outcomeOf(state, holder, staged), [state, holder, staged]);
  // The same object until something in it changes: every cell of the tree is drawn again when it does.
  return useMemo(() => {
    const viewer = { state, user: state.requireUser(rights.viewer), now };
    const isAdmin = state.requireHolder(holder) === state.admin;
    return {
      ...outcome,
      holder,
      viewer,
      grants,
      isAdmin,
      isReadOnly: isAdmin || !mayGrantSomething(viewer),
      rolesToOpen,
      staged,
      cellAt: (target) => cellOf(viewer, outcome.draft, holder, target),
      wish: (wishes) => setStaged((before) => stage(state, holder, before, wishes)),
      unstage: (these) => setStaged((all) => new Map([...all].filter(([key, wish]) => these.get(key) !== wish))),
      explained,
      explain,
    };
  }, [state, rights.viewer, now, holder, outcome, grants, rolesToOpen, staged, explained]);
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("useEditing needs the PrivilegeEditor around it");
  return editing;
}
