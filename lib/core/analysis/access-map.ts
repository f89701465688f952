import type { Actor } from "../rules/authority";
import { gives, isGlobalPrivilege, type Privilege } from "../model/privilege";
import { childOf, covers, nodesOf, subtreeOf, type Path } from "../model/path";
import type { Grant, Holder } from "../model/change";
import { sortedNames, type Role, type User } from "../model/holders";
import { check } from "../rules/verdict";
import { grantsReaching, isAmong, type Reach } from "./who-can";
import { isScope, privilegesAt } from "../model/scope";

/** How much of a branch a role or user reaches, for each privilege of that tree. */
export type MapCell = Readonly<Partial<Record<Privilege, Reach | null>>>;

/** A user has their roles' grants too. */
export const countsFor = (kind: Holder["kind"], holder: Holder): boolean => kind === "user" || holder.kind === "role";

/** The roles or users with a privilege somewhere below a node, in order, and the children that their grants name. */
export function holdersBelow(
  { state, now }: Actor,
  kind: Holder["kind"],
  node: Path,
): { names: string[]; children: Set<string> } {
  const [holders, children, depth] = [new Set<User | Role>(), new Set<string>(), nodesOf(node).length];
  let last: Path | undefined;
  for (const grants of [grantsReaching(state, subtreeOf(node)), state.grantsBelow(node)]) {
    for (const { holder, privilege, path } of grants) {
      if (!countsFor(kind, holder) || (isGlobalPrivilege(privilege) && !isScope(node))) continue;
      holders.add(state.requireHolder(holder));
      // Grants come in order of path, so most lie in the same child as the one before.
      if (last && covers(last, path)) continue;
      const child = nodesOf(path)[depth];
      if (child === undefined || child === "**") continue;
      children.add(child);
      last = subtreeOf(childOf(node, child));
    }
  }
  const found = kind === "role" ? holders : [...state.users.values()].filter((user) => isAmong(holders, user, now));
  return { names: sortedNames(found), children };
}

/** A leaf is judged as itself, and any other node by all that lies below it. `held` are the holder's grants in force. */
export function mapCell(
  { state, now }: Actor,
  holder: User | Role,
  held: readonly Grant[],
  node: Path,
  isLeaf: boolean,
): MapCell {
  const inside = held.filter(({ path }) => path === node || covers(subtreeOf(node), path));
  const reachOf = (privilege: Privilege): Reach | null => {
    if (check(state, holder, privilege, isLeaf ? node : subtreeOf(node), now).allowed) return "whole";
    return inside.some((grant) => gives(state.vocabulary, grant, privilege)) ? "part" : null;
  };
  return Object.fromEntries(privilegesAt(node).map((privilege) => [privilege, reachOf(privilege)]));
}
