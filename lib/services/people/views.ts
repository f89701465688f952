import { z } from "zod";
import { profileFor } from "@/lib/core/rules/profile";
import { holderInput, nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { naming, view } from "@/lib/runtime/view";
import { roleDetails, userDetails } from "./details";
import { listDepartments, listMembers, listRoles, listUsers, searchHolders } from "./lists";
import { usersInput } from "./user-filter";
import { firstSteps } from "./first-steps";

export const peopleViews = {
  firstSteps: view(z.object({}), firstSteps),
  users: view(usersInput, listUsers),
  departments: view(z.object({}), listDepartments),
  profiles: view(z.object({ names: z.array(nameInput).max(200) }), (caller, { names }) =>
    names.map((name) => profileFor(caller, name)),
  ),
  roles: naming(view(pageInput, listRoles), ({ rows }) => rows.flatMap(({ owners }) => owners.first)),
  user: naming(
    view(z.object({ name: nameInput }), (caller, { name }) => userDetails(caller, name)),
    ({ name }) => [name],
  ),
  role: naming(
    view(z.object({ name: nameInput }), (caller, { name }) => roleDetails(caller, name)),
    ({ owners }) => owners ?? [],
  ),
  members: view(pageInput.extend({ role: nameInput }), listMembers),
  names: view(
    z.object({ kind: holderInput.shape.kind, search: pageInput.shape.search, besides: nameInput.optional() }),
    searchHolders,
  ),
};
