import { z } from "zod";
import { grantsHeldBy } from "@/lib/core/listing";
import { holderInput, nameInput } from "../input";
import { pageInput } from "../paging";
import { signInsOf } from "../sign-in/sessions";
import { view } from "../view";
import { listMembers, listRoles, listUsers, roleDetails, searchHolders, userDetails } from "./directory";
import { describeViewer, firstSteps } from "./viewer";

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
