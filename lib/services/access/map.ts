import { mapCell, rolesBelow } from "@/lib/core/analysis/access-map";
import { may } from "@/lib/core/rules/authority";
import { childOf, stemOf } from "@/lib/core/model/path";
import { childrenOf } from "../editor/tree";
import { pageOf, placeAmong, searchNames } from "@/lib/runtime/paging";
import type { Caller } from "@/lib/runtime/caller";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { parseEither } from "@/lib/core/model/scope";

const BRANCHES_PER_PAGE = 8;

/** Roles against the children of one node. Both are paged, so the picture has a bounded size. */
export async function accessMap(caller: Caller, asked: { node: string; search: string; page: number; across: number }) {
  const { state } = caller;
  may.listRoles.require(caller);
  const node = stemOf(parseEither(asked.node));
  const known = await childrenOf(caller, node);
  const { roles, children } = rolesBelow(caller, node);

  const names = [...new Set([...known.names, ...children])].sort();
  const { page, pages, from } = placeAmong(names.length, asked.across, BRANCHES_PER_PAGE);
  const listed = new Set(known.names);
  const branches = names.slice(from, from + BRANCHES_PER_PAGE).map((name) => {
    const path = childOf(node, name);
    const [found] = listed.has(name) ? known.nodes([name]) : [];
    const isGrantedBelow = (): boolean => state.grantsBelow(path).some(({ holder }) => holder.kind === "role");
    return { name, path, isLeaf: found ? found.isSeries && !found.hasChildren : !isGrantedBelow() };
  });

  const rows = pageOf(searchNames(roles, asked.search), asked, (name) => {
    const role = state.requireRole(name);
    return {
      name,
      globals: role.grants.all().flatMap(({ privilege }) => (isGlobalPrivilege(privilege) ? privilege : [])),
      cells: branches.map(({ path, isLeaf }) => mapCell(caller, role, path, isLeaf)),
    };
  });
  return { node, branches, across: { page, pages, total: names.length }, ...rows };
}
