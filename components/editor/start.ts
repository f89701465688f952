// How the editor starts. The page works this out too, to send the open branches along.
import type { Grant, Holder } from "@/lib/core/model/change";
import { stateFrom } from "@/lib/core/model/facts";
import { ROOT, type Path } from "@/lib/core/model/path";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { TABLES, topOf } from "@/lib/core/model/scope";
import type { Target } from "@/lib/core/plan/targets";
import { mayGrantSomething, type Actor } from "@/lib/core/rules/authority";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import type { ViewOutput } from "@/lib/services/views";
import { nodesAbove } from "./rows";

/** With grants on more paths than this, the tree starts closed: opened to them all, it would show none at a glance. */
const FEW_PATHS = 8;

/** One holder's rights, as one viewer finds them. */
export interface Rights {
  readonly viewer: Actor;
  /** Own grants and those of roles, as they are in force. */
  readonly grants: readonly Grant[];
  readonly isAdmin: boolean;
  readonly isReadOnly: boolean;
}

export function rightsIn(holder: Holder, { snapshot, viewer: name, now }: ViewOutput<"holderRights">): Rights {
  const state = stateFrom(snapshot);
  const [viewer, subject] = [{ state, user: state.requireUser(name), now }, state.requireHolder(holder)];
  const isAdmin = subject === state.admin;
  return {
    viewer,
    grants: grantsHeldBy(state, subject, now),
    isAdmin,
    isReadOnly: isAdmin || !mayGrantSomething(viewer),
  };
}

export const pathsOf = (grants: readonly Target[], top: Path): Path[] =>
  grants.flatMap(({ privilege, path }) => (!isGlobalPrivilege(privilege) && topOf(path) === top ? path : []));

export const firstTop = ({ grants }: Rights): Path =>
  pathsOf(grants, ROOT).length === 0 && pathsOf(grants, TABLES).length > 0 ? TABLES : ROOT;

/** Where a delegate may grant has a row too, so that they find it even in an empty catalogue. */
export function firstShown({ viewer: { state, user, now }, isReadOnly }: Rights, top: Path): Path[] {
  const options = isReadOnly ? [] : grantsHeldBy(state, user, now).filter(({ grantOption }) => grantOption);
  return pathsOf(options, top);
}

export function firstOpen(rights: Rights, top: Path): Set<Path> {
  const few = [pathsOf(rights.grants, top), firstShown(rights, top)].filter(
    (paths) => new Set(paths).size <= FEW_PATHS,
  );
  return new Set([top, ...few.flat().flatMap(nodesAbove)]);
}
