"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import * as scripts from "@/lib/services/console/script";

export const runScript = action(z.object({ script: z.string() }), (caller, { script }) =>
  scripts.runScript(caller, script),
);
