import type { Actor } from "../rules/authority";
import { gives, isGlobalPrivilege, type Privilege } from "../model/privilege";
import { childOf, covers, nodesOf, subtreeOf, type Path } from "../model/path";
import type { Role } from "../model/holders";
import { check } from "../rules/verdict";
import { grantsReaching, type Reach } from "./who-can";
import { isScope, privilegesAt } from "../model/scope";

/** How much of a branch a role reaches, for each privilege of that tree. */
export type MapCell = Readonly<Partial<Record<Privilege, Reach | null>>>;

/** The roles with a privilege somewhere below a node, in order, and the children that their grants name. */
export function rolesBelow({ state }: Actor, node: Path): { roles: string[]; children: Set<string> } {
  const [roles, children, depth] = [new Set<string>(), new Set<string>(), nodesOf(node).length];
  let last: Path | undefined;
  for (const grants of [grantsReaching(state, subtreeOf(node)), state.grantsBelow(node)]) {
    for (const { holder, privilege, path } of grants) {
      if (holder.kind !== "role" || (isGlobalPrivilege(privilege) && !isScope(node))) continue;
      roles.add(holder.name);
      // Grants come in order of path, so most lie in the same child as the one before.
      if (last && covers(last, path)) continue;
      const child = nodesOf(path)[depth];
      if (child === undefined || child === "**") continue;
      children.add(child);
      last = subtreeOf(childOf(node, child));
    }
  }
  return { roles: [...roles].sort(), children };
}

/** A leaf is judged as itself, and any other node by all that lies below it. */
export function mapCell({ state, now }: Actor, role: Role, node: Path, isLeaf: boolean): MapCell {
  const inside = role.grants.all().filter(({ path }) => path === node || covers(subtreeOf(node), path));
  const reachOf = (privilege: Privilege): Reach | null => {
    if (check(state, role, privilege, isLeaf ? node : subtreeOf(node), now).allowed) return "whole";
    return inside.some((grant) => gives(state.vocabulary, grant, privilege)) ? "part" : null;
  };
  return Object.fromEntries(privilegesAt(node).map((privilege) => [privilege, reachOf(privilege)]));
}
