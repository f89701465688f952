import { mapCell, rolesBelow } from "@/lib/core/access-map";
import { may } from "@/lib/core/authority";
import { childOf, parsePath, stemOf } from "@/lib/core/path";
import { isSeriesPrivilege } from "@/lib/core/privilege";
import { childrenOf } from "../editor/tree";
import { pageOf, searchNames } from "../paging";
import type { Caller } from "../sign-in/caller";

const BRANCHES_PER_PAGE = 8;

/** Roles against the children of one node. Both are paged, so the picture has a bounded size. */
export async function accessMap(caller: Caller, asked: { node: string; search: string; page: number; across: number }) {
  const { state } = caller;
  may.manageRoles.require(caller);
  const node = stemOf(parsePath(asked.node));
  const known = await childrenOf(caller, node);
  const { roles, children } = rolesBelow(caller, node);

  const names = [...new Set([...known.names, ...children])].sort();
  const pages = Math.max(1, Math.ceil(names.length / BRANCHES_PER_PAGE));
  const across = Math.min(asked.across, pages);
  const listed = new Set(known.names);
  const branches = names.slice((across - 1) * BRANCHES_PER_PAGE, across * BRANCHES_PER_PAGE).map((name) => {
    const path = childOf(node, name);
    const [found] = listed.has(name) ? known.nodes([name]) : [];
    const isGrantedBelow = (): boolean => state.grantsBelow(path).some(({ holder }) => holder.kind === "role");
    return { name, path, isLeaf: found ? found.isSeries && !found.hasChildren : !isGrantedBelow() };
  });

  const rows = pageOf(searchNames(roles, asked.search), asked, (name) => {
    const role = state.requireRole(name);
    return {
      name,
      globals: role.grants.all().flatMap(({ privilege }) => (isSeriesPrivilege(privilege) ? [] : privilege)),
      cells: branches.map(({ path, isLeaf }) => mapCell(caller, role, path, isLeaf)),
    };
  });
  return { node, branches, across: { page: across, pages, total: names.length }, ...rows };
}
