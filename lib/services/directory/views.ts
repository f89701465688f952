import { z } from "zod";
import { nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { describeDirectory, groupOfRole, listSources, searchGroups } from "./status";

export const directoryViews = {
  directory: view(z.object({}), describeDirectory),
  groups: view(z.object({ search: pageInput.shape.search }), searchGroups),
  roleGroup: view(z.object({ role: nameInput }), groupOfRole),
  sources: view(z.object({ users: z.array(nameInput).max(200), role: nameInput.optional() }), listSources),
};
