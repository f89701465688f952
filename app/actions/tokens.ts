"use server";

import { action } from "@/app/_server/action";
import * as tokens from "@/lib/services/tokens/tokens";

export const issueServiceToken = action(tokens.issueInput, (caller, { service }) =>
  tokens.issueServiceToken(caller, service, "page"),
);

export const revokeServiceToken = action(tokens.revokeInput, (caller, { id }) =>
  tokens.revokeServiceToken(caller, id, "page"),
);
