import { z } from "zod";
import { PAGE_SIZE, pageInput } from "@/lib/runtime/paging";
import { view } from "@/lib/runtime/view";
import { requestInput } from "./find";
import { listRequestable, listRequests, requestDetails } from "./lists";

export const requestViews = {
  request: view(requestInput, requestDetails),
  requests: view(z.object({ cursor: requestInput.shape.id.optional() }), (caller, { cursor }) =>
    listRequests(caller, { cursor, limit: PAGE_SIZE }),
  ),
  requestable: view(pageInput.pick({ search: true }), listRequestable),
};
