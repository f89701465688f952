"use server";

import { action } from "@/app/_server/action";
import * as tokens from "@/lib/services/tokens/tokens";

export const issueServiceToken = action(tokens.issueInput, (caller, { service, ...terms }) =>
  tokens.issueServiceToken(caller, service, "page", terms),
);

export const revokeServiceToken = action(tokens.revokeInput, (caller, { id }) =>
  tokens.revokeServiceToken(caller, id, "page"),
);
