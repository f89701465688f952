import { z } from "zod";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { holderInput, nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { signInsOf } from "../account/sessions";
import { view } from "@/lib/runtime/view";
import { listMembers, listRoles, listUsers, roleDetails, searchHolders, userDetails } from "./people";
import { describeViewer, firstSteps } from "../shell/viewer";

export const directoryViews = {
  viewer: view(z.object({}), describeViewer),
  firstSteps: view(z.object({}), firstSteps),
  users: view(pageInput, listUsers),
  roles: view(pageInput, listRoles),
  user: view(z.object({ name: nameInput }), (caller, { name }) => userDetails(caller, name)),
  role: view(z.object({ name: nameInput }), (caller, { name }) => roleDetails(caller, name)),
  myGrants: view(z.object({}), ({ state, user, now }) => grantsHeldBy(state, user, now)),
  members: view(pageInput.extend({ role: nameInput }), listMembers),
  signIns: view(z.object({ user: nameInput }), (caller, { user }) => signInsOf(caller, user)),
  names: view(
    z.object({ kind: holderInput.shape.kind, search: pageInput.shape.search, besides: nameInput.optional() }),
    searchHolders,
  ),
};
