"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import * as scripts from "@/lib/services/console/script";
import { dialectInput } from "@/lib/runtime/input";

export const runScript = action(
  z.object({ script: z.string(), dialect: dialectInput }),
  (caller, { script, dialect }) => scripts.runScript(caller, script, dialect),
);
