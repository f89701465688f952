"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { diagnose } from "@/lib/services/access/simulate";
import { dialectInput, nameInput } from "@/lib/runtime/input";

/** It changes nothing, and is an action only because a statement may not fit in an address. */
export const tryStatement = action(z.object({ user: nameInput, text: z.string(), dialect: dialectInput }), diagnose);
