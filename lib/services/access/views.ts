import { z } from "zod";
import { FINDING_KINDS } from "@/lib/core/analysis/findings";
import { may } from "@/lib/core/rules/authority";
import { nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { naming, view } from "@/lib/runtime/view";
import { explainCheck } from "./explain";
import { listFindings, usersBehind } from "./findings";
import { accessMap, mapInput } from "./map";
import { targetInput, whoCanInput, whoCanPage } from "./who-can";

const { page } = pageInput.shape;

export const accessViews = {
  why: naming(view(targetInput.extend({ user: nameInput }), explainCheck), ({ user }) => [user]),
  whoCan: naming(view(whoCanInput, whoCanPage, may.listUsers.require), ({ users, throughViews }) =>
    [...users, ...(throughViews?.readers ?? [])].map(({ name }) => name),
  ),
  accessMap: view(mapInput, accessMap, may.listRoles.require),
  findings: naming(
    view(z.object({ kind: z.enum(FINDING_KINDS).optional(), page }), listFindings, may.listUsersOrRoles.require),
    ({ rows }) => rows.flatMap(usersBehind),
  ),
};
