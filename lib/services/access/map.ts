import { z } from "zod";
import { countsFor, holdersBelow, mapCell } from "@/lib/core/analysis/access-map";
import { may } from "@/lib/core/rules/authority";
import { childOf, stemOf } from "@/lib/core/model/path";
import { searchAmong } from "@/lib/core/model/search";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { profileOf } from "@/lib/core/rules/profile";
import { mapInSlices } from "@/lib/slices";
import { holderInput } from "@/lib/runtime/input";
import { childrenOf } from "../editor/tree";
import { pageInput, pageOf, placeAmong } from "@/lib/runtime/paging";
import type { Caller } from "@/lib/runtime/caller";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { parseEither } from "@/lib/core/model/scope";

const BRANCHES_PER_PAGE = 8;

export const mapInput = z.object({
  of: holderInput.shape.kind.default("role"),
  node: z.string().default("root"),
  search: pageInput.shape.search,
  page: pageInput.shape.page,
  across: pageInput.shape.page,
});

/** Roles or users against the children of one node. Both are paged, so the picture has a bounded size. */
export async function accessMap(caller: Caller, asked: z.output<typeof mapInput>) {
  const [{ state, now }, kind] = [caller, asked.of];
  may.listRoles.require(caller);
  if (kind === "user") may.listUsers.require(caller);
  const node = stemOf(parseEither(asked.node));
  const known = await childrenOf(caller, node);
  const { names: holders, children } = holdersBelow(caller, kind, node);

  const names = [...new Set([...known.names, ...children])].sort();
  const { page, pages, from } = placeAmong(names.length, asked.across, BRANCHES_PER_PAGE);
  const listed = new Set(known.names);
  const branches = names.slice(from, from + BRANCHES_PER_PAGE).map((name) => {
    const path = childOf(node, name);
    const [found] = listed.has(name) ? known.nodes([name]) : [];
    const isGrantedBelow = (): boolean => state.grantsBelow(path).some(({ holder }) => countsFor(kind, holder));
    return { name, path, isLeaf: found ? found.isSeries && !found.hasChildren : !isGrantedBelow() };
  });

  const { rows: shown, ...paging } = pageOf(
    searchAmong(holders, kind === "user" ? state.users : state.roles, asked.search),
    asked,
    (name) => state.requireHolder({ kind, name }),
  );
  const rows = await mapInSlices(shown, (holder) => {
    const held = grantsHeldBy(state, holder, now);
    const globals = held.flatMap(({ privilege }) => (isGlobalPrivilege(privilege) ? privilege : []));
    return {
      name: holder.name,
      profile: holder.kind === "user" ? profileOf(holder) : null,
      globals: [...new Set(globals)],
      cells: branches.map(({ path, isLeaf }) => mapCell(caller, holder, held, path, isLeaf)),
    };
  });
  return { kind, node, branches, across: { page, pages, total: names.length }, ...paging, rows };
}
