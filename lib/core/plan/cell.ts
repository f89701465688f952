import type { Grant, Holder } from "../model/change";
import type { Draft } from "./draft";
import { spareConsoleAccount, type Actor } from "../rules/authority";
import { requireMayGrant } from "./grants";
import { attempt, type Refusal } from "../model/refusal";
import { levelOf, type Level } from "./staging";
import { check } from "../rules/verdict";
import { forUnticking, readTargets, type Target } from "./targets";

/** A grant that gives a cell's access from elsewhere: a role, a wider path, or the privilege that includes this one. */
export interface Source {
  readonly whence: "role" | "ancestor" | "included";
  readonly grant: Grant;
}

/** One privilege on one path, as the editor shows it. */
export interface Cell extends Target {
  readonly level: Level;
  /** The level that is in force, which differs while a change is staged. */
  readonly was: Level;
  readonly anyway: readonly Source[];
  /** Why the viewer may not change it. */
  readonly lock: Refusal | undefined;
}

/** The cell as it would be after the draft. The viewer's own rights are those from before it, as in `plan`. */
export function cellOf(viewer: Actor, draft: Draft, holder: Holder, { privilege, path }: Target): Cell {
  const { state, now } = viewer;
  const isOwn = (grant: Grant): boolean => grant.holder.kind === holder.kind;
  const isHere = (grant: Grant): boolean => isOwn(grant) && grant.privilege === privilege && grant.path === path;
  const sourceOf = (grant: Grant): Source => ({
    whence: !isOwn(grant) ? "role" : grant.privilege === privilege ? "ancestor" : "included",
    grant,
  });
  const before = check(state, state.requireHolder(holder), privilege, path, now).via;
  const after = check(draft.state, draft.requireHolder(holder), privilege, path, now).via;
  const was = levelOf(before.find(isHere));
  const allowed = attempt(() => {
    readTargets(was === "none" ? state.vocabulary : forUnticking(state), { privileges: [privilege], paths: [path] });
    requireMayGrant(viewer, holder, { privilege, path });
    if (was !== "none") spareConsoleAccount(viewer, holder);
  });
  return {
    privilege,
    path,
    level: levelOf(after.find(isHere)),
    was,
    anyway: after.filter((grant) => !isHere(grant)).map(sourceOf),
    lock: allowed.ok ? undefined : allowed.refusal,
  };
}
