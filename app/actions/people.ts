"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { LIMITS } from "@/lib/core/model/limits";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { restorationProposal, suspensionProposal } from "@/lib/services/people/suspension";
import { nameInput } from "@/lib/runtime/input";

const many = z.object({ users: z.array(nameInput).min(1).max(LIMITS.commandsPerRequest) });
const one = z.object({ user: nameInput });
const confirmed = { expected: z.string().optional() };

export const previewSuspension = action(many, (caller, { users }) =>
  preview(caller, suspensionProposal(users, "page")),
);

export const suspendUsers = action(many.extend(confirmed), async (caller, { users, expected }) => {
  await execute(caller, { ...suspensionProposal(users, "page"), expected });
});

export const previewRestoration = action(one, async (caller, { user }) =>
  preview(caller, await restorationProposal(caller, user, "page")),
);

export const restoreUser = action(one.extend(confirmed), async (caller, { user, expected }) => {
  await execute(caller, { ...(await restorationProposal(caller, user, "page")), expected });
});
