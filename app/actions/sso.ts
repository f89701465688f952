"use server";

import { headers } from "next/headers";
import { z } from "zod";
import { action } from "@/app/_server/action";
import { keepDeparture } from "@/app/_server/cookies";
import type { Result } from "@/lib/core/model/refusal";
import { nameInput, parseInput } from "@/lib/runtime/input";
import { clientOf, outcomeOf, siteOf } from "@/lib/runtime/request";
import { currentRuntime } from "@/lib/runtime/runtime";
import { codeInput } from "@/lib/services/account/codes";
import * as sso from "@/lib/services/sso/sso";

/** Returns the provider's address, as does the next. */
export const linkIdentity = action(z.object({}), async (caller) =>
  keepDeparture(await sso.beginLinking(caller, siteOf(await headers())), "/account"),
);

/** It needs no sign-in: the password link's token stands for one. */
export async function linkIdentityByLink(input: { token: string; code: string }): Promise<Result<string>> {
  const request = await headers();
  return outcomeOf(request, async () => {
    const given = parseInput(z.object({ token: z.string(), code: codeInput.optional() }), input);
    return keepDeparture(
      await sso.beginLinkingByLink(currentRuntime(), given, clientOf(request), siteOf(request)),
      "/",
    );
  });
}

export const unlinkIdentity = action(z.object({ user: nameInput }), (caller, { user }) =>
  sso.unlinkIdentity(caller, user, "page"),
);
