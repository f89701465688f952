"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { ask, askInput, leavingProposal, withdraw } from "@/lib/services/requests/ask";
import * as deciding from "@/lib/services/requests/decide";
import { requestInput } from "@/lib/services/requests/find";

const roleInput = askInput.pick({ role: true });
const confirmed = { expected: z.string().optional() };

export const askForRole = action(askInput, (caller, input) => ask(caller, input, "page"));

export const withdrawRequest = action(requestInput, (caller, { id }) => withdraw(caller, id, "page"));

export const previewApproval = action(requestInput, deciding.previewApproval);

export const approveRequest = action(deciding.decisionInput.extend(confirmed), deciding.approve);

export const denyRequest = action(deciding.decisionInput, (caller, input) => deciding.deny(caller, input, "page"));

export const previewLeaving = action(roleInput, (caller, { role }) =>
  preview(caller, leavingProposal(caller, role, "page")),
);

export const leaveRole = action(roleInput.extend(confirmed), async (caller, { role, expected }) => {
  await execute(caller, { ...leavingProposal(caller, role, "page"), expected });
});
