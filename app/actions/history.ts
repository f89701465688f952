"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { undoInput, undoProposal } from "@/lib/services/history/undo";

export const previewUndo = action(undoInput, async (caller, input) =>
  preview(caller, await undoProposal(caller, input)),
);

export const applyUndo = action(
  undoInput.extend({ expected: z.string().optional() }),
  async (caller, { expected, ...input }) => {
    await execute(caller, { ...(await undoProposal(caller, input)), expected });
  },
);
