"use server";

import { headers } from "next/headers";
import { z } from "zod";
import { action } from "@/app/_server/action";
import { clientOf, outcomeOf, siteOf } from "@/lib/runtime/request";
import type { Result } from "@/lib/core/model/refusal";
import {
  describeLink,
  issueLinks,
  linksAsCsv,
  linksInput,
  redeemLink,
  type OpenLink,
} from "@/lib/services/links/links";
import { codeInput } from "@/lib/services/account/codes";
import { parseInput, passwordInput } from "@/lib/runtime/input";
import { currentRuntime } from "@/lib/runtime/runtime";

const linkInput = z.object({ token: z.string() });

export const issuePasswordLinks = action(linksInput, async (caller, { users, mail }) => {
  const issued = await issueLinks(caller, users, siteOf(await headers()), "page", mail);
  return { ...issued, csv: linksAsCsv(issued) };
});

/** This and the next need no sign-in: the link's token stands for one. */
export async function openPasswordLink(input: { token: string }): Promise<Result<OpenLink>> {
  return outcomeOf(await headers(), () => describeLink(currentRuntime(), parseInput(linkInput, input).token));
}

export async function choosePassword(input: { token: string; password: string; code?: string }): Promise<Result<void>> {
  const request = await headers();
  return outcomeOf(request, () =>
    redeemLink(
      currentRuntime(),
      parseInput(linkInput.extend({ password: passwordInput, code: codeInput.optional() }), input),
      clientOf(request),
    ),
  );
}
