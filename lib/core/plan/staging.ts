import { grantFact, type Grant, type Holder } from "../model/change";
import type { CommandOf } from "../model/command";
import { Draft } from "./draft";
import type { Path } from "../model/path";
import type { State } from "../model/state";
import type { Target } from "./targets";

/** How a holder has one privilege on one path by a grant of their own: not, plainly, or with the grant option. */
export type Level = "none" | "granted" | "option";

export interface Wish extends Target {
  readonly level: Level;
}

/** The clicks that have not been applied, one per cell, each with the level that the cell had. */
export type Staged = ReadonlyMap<string, Wish & { readonly was: Level }>;

export const levelOf = (grant: Grant | undefined): Level =>
  !grant ? "none" : grant.grantOption ? "option" : "granted";

/** A wish for what is so already takes back the one staged for that cell. */
export function stage(state: State, holder: Holder, staged: Staged, wishes: readonly Wish[]): Staged {
  const { grants } = state.requireHolder(holder);
  const next = new Map(staged);
  for (const { privilege, path, level } of wishes) {
    const [key, was] = [`${privilege} ${path}`, levelOf(grants.get(privilege, path))];
    if (level === was) next.delete(key);
    else next.set(key, { privilege, path, level, was });
  }
  return next;
}

export interface Outcome {
  /** The state as it would be. Whether the viewer may bring that about is not asked here. */
  readonly draft: Draft;
  readonly commands: readonly CommandOf<"grant" | "ungrant">[];
  /** How many cells would change. */
  readonly count: number;
}

/** What the staged clicks come to in a state that may have moved on since they were made. */
export function outcomeOf(state: State, holder: Holder, staged: Staged): Outcome {
  const draft = new Draft(state);
  const { grants } = draft.requireHolder(holder);
  const commands: CommandOf<"grant" | "ungrant">[] = [];
  let count = 0;
  for (const { privilege, path, level, was } of staged.values()) {
    const old = grants.get(privilege, path);
    // A tick must not clear an option that someone else has given meanwhile.
    if (level === levelOf(old) || (level === "granted" && old && was === "none")) continue;
    const [named, grantOption] = [{ holder, privileges: [privilege], paths: [path] }, level === "option"];
    count += 1;
    if (old) draft.remove(grantFact(old));
    if (old && !grantOption) commands.push({ type: "ungrant", ...named });
    if (level === "none") continue;
    draft.add(grantFact({ holder, privilege, path, grantOption }));
    commands.push({ type: "grant", ...named, grantOption });
  }
  return { draft, commands, count };
}

/** Takes one wide grant away, and gives the same on each of these branches. What a branch has already is not lessened. */
export function narrowing(draft: Draft, wide: Grant, branches: readonly Path[]): Wish[] {
  const { privilege, holder } = wide;
  const { grants } = draft.requireHolder(holder);
  const lacking = branches.filter((path) => !grants.get(privilege, path)?.grantOption);
  return [
    { privilege, path: wide.path, level: "none" },
    ...lacking.map((path) => ({ privilege, path, level: levelOf(wide) })),
  ];
}
