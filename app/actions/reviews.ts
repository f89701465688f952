"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { nameInput } from "@/lib/runtime/input";
import * as closing from "@/lib/services/reviews/close";
import { reviewInput } from "@/lib/services/reviews/find";
import { decideInput, decideMembers } from "@/lib/services/reviews/members";
import * as starting from "@/lib/services/reviews/start";

export const startReviews = action(starting.startInput, starting.startReviews);

export const stopRepeatingReview = action(z.object({ role: nameInput }), starting.stopRepeating);

export const cancelReview = action(reviewInput, closing.cancelReview);

export const decideInReview = action(decideInput, decideMembers);

export const previewReview = action(reviewInput, (caller, { id }) =>
  preview(caller, closing.finishProposal(caller, id)),
);

export const finishReview = action(
  reviewInput.extend({ expected: z.string().optional() }),
  async (caller, { id, expected }) => {
    await execute(caller, { ...closing.finishProposal(caller, id), expected });
  },
);
