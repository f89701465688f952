import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { filterInput } from "./filter";
import { entryIdInput, listHistory } from "./list";
import { undoOutlook } from "./undo";

const ENTRIES_PER_PAGE = 30;

export const historyViews = {
  history: view(filterInput.extend({ cursor: entryIdInput.optional() }), (caller, asked) =>
    listHistory(caller, { ...asked, limit: ENTRIES_PER_PAGE }),
  ),
  undoOutlook: view(z.object({ entry: entryIdInput }), undoOutlook),
};
