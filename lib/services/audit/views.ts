import { z } from "zod";
import { may, requireSeesEverything } from "@/lib/core/rules/authority";
import { nameInput, timeInput } from "@/lib/runtime/input";
import { naming, view } from "@/lib/runtime/view";
import { targetInput } from "../access/who-can";
import { explainAt, holdingsAt, holdingsInput } from "./holder";
import { describeRecord } from "./record";
import { reportInput, reportPage } from "./report";
import { listRules } from "./separations";
import { whoCouldInput, whoCouldPage } from "./who-could";

export const auditViews = {
  whyThen: view(targetInput.extend({ user: nameInput, at: timeInput }), explainAt),
  whoCould: view(whoCouldInput, whoCouldPage, may.listUsers.require),
  holdings: view(holdingsInput, holdingsAt),
  record: view(z.object({}), describeRecord),
  separations: naming(view(z.object({}), listRules), (rules) =>
    rules.flatMap(({ conflicts, exempt }) => [...conflicts.first, ...exempt]),
  ),
  report: view(reportInput, reportPage, requireSeesEverything),
};
