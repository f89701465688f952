import { z } from "zod";
import { holderInput, nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { listMembers, listRoles, listUsers, roleDetails, searchHolders, userDetails } from "./people";
import { firstSteps } from "./first-steps";

export const peopleViews = {
  firstSteps: view(z.object({}), firstSteps),
  users: view(pageInput, listUsers),
  roles: view(pageInput, listRoles),
  user: view(z.object({ name: nameInput }), (caller, { name }) => userDetails(caller, name)),
  role: view(z.object({ name: nameInput }), (caller, { name }) => roleDetails(caller, name)),
  members: view(pageInput.extend({ role: nameInput }), listMembers),
  names: view(
    z.object({ kind: holderInput.shape.kind, search: pageInput.shape.search, besides: nameInput.optional() }),
    searchHolders,
  ),
};
