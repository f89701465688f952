import { z } from "zod";
import { holderInput, nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { roleDetails, userDetails } from "./details";
import { listDepartments, listMembers, listRoles, listUsers, profilesOf, searchHolders } from "./lists";
import { usersInput } from "./user-filter";
import { firstSteps } from "./first-steps";

export const peopleViews = {
  firstSteps: view(z.object({}), firstSteps),
  users: view(usersInput, listUsers),
  departments: view(z.object({}), listDepartments),
  profiles: view(z.object({ names: z.array(nameInput).max(200) }), profilesOf),
  roles: view(pageInput, listRoles),
  user: view(z.object({ name: nameInput }), (caller, { name }) => userDetails(caller, name)),
  role: view(z.object({ name: nameInput }), (caller, { name }) => roleDetails(caller, name)),
  members: view(pageInput.extend({ role: nameInput }), listMembers),
  names: view(
    z.object({ kind: holderInput.shape.kind, search: pageInput.shape.search, besides: nameInput.optional() }),
    searchHolders,
  ),
};
