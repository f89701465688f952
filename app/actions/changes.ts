"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { commandsInput } from "@/lib/runtime/input";

/** It changes nothing, and is an action only because its commands would not fit in an address. */
export const previewCommands = action(
  z.object({ commands: commandsInput, exactPaths: z.boolean().optional() }),
  (caller, asked) => preview(caller, { ...asked, origin: "page" }),
);

export const applyCommands = action(
  z.object({ commands: commandsInput, expected: z.string().optional() }),
  async (caller, { commands, expected }) => {
    const { entryId } = await execute(caller, { commands, expected, origin: "page" });
    return { changed: entryId !== undefined };
  },
);
