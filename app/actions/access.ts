"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import * as tokens from "@/lib/services/tokens/tokens";
import { diagnose } from "@/lib/services/access/simulate";
import { nameInput } from "@/lib/runtime/input";

/** It changes nothing, and is an action only because a statement may not fit in an address. */
export const tryStatement = action(z.object({ user: nameInput, text: z.string() }), diagnose);

export const issueServiceToken = action(tokens.issueInput, (caller, { service }) =>
  tokens.issueServiceToken(caller, service, "page"),
);

export const revokeServiceToken = action(tokens.revokeInput, (caller, { id }) =>
  tokens.revokeServiceToken(caller, id, "page"),
);
