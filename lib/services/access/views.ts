import { z } from "zod";
import { FINDING_KINDS } from "@/lib/core/analysis/findings";
import { may } from "@/lib/core/rules/authority";
import { nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { explainCheck } from "./explain";
import { listFindings } from "./findings";
import { accessMap, mapInput } from "./map";
import { targetInput, whoCanInput, whoCanPage } from "./who-can";

const { page } = pageInput.shape;

export const accessViews = {
  why: view(targetInput.extend({ user: nameInput }), explainCheck),
  whoCan: view(whoCanInput, whoCanPage, may.listUsers.require),
  accessMap: view(mapInput, accessMap, may.listRoles.require),
  findings: view(
    z.object({ kind: z.enum(FINDING_KINDS).optional(), page }),
    listFindings,
    may.listUsersOrRoles.require,
  ),
};
