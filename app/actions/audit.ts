"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { verifyNow } from "@/lib/services/audit/record";
import { previewRule, ruleInput, ruleProposal } from "@/lib/services/audit/separations";
import { execute } from "@/lib/services/changes/execute";

export const verifyHistory = action(z.object({}), verifyNow);

export const previewSeparation = action(ruleInput, previewRule);

export const applySeparation = action(ruleInput.extend({ expected: z.string().optional() }), async (caller, rule) => {
  await execute(caller, { ...ruleProposal(rule, "page"), expected: rule.expected });
});
