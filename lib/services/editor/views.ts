import { z } from "zod";
import { LIMITS } from "@/lib/core/model/limits";
import { stemOf } from "@/lib/core/model/path";
import { holderInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { parseEither } from "@/lib/core/model/scope";
import { rightsOf } from "./rights";
import { searchPaths } from "./search";
import { branchesAround, findNode, pageOfChildren } from "./tree";

const nodeOf = (text: string) => stemOf(parseEither(text));

export const editorViews = {
  holderRights: view(z.object({ holder: holderInput }), rightsOf),
  searchPaths: view(
    z.object({ search: z.string().max(LIMITS.pathLength), tables: z.boolean().optional() }),
    searchPaths,
  ),
  treeNode: view(z.object({ path: z.string() }), (caller, { path }) => findNode(caller, nodeOf(path))),
  treeChildren: view(z.object({ parent: z.string(), page: pageInput.shape.page }), (caller, { parent, page }) =>
    pageOfChildren(caller, { parent: nodeOf(parent), page }),
  ),
  branchesAround: view(z.object({ wide: z.string(), hole: z.string() }), (caller, { wide, hole }) =>
    branchesAround(caller, { wide: parseEither(wide), hole: parseEither(hole) }),
  ),
};
