"use server";

import { headers } from "next/headers";
import { z } from "zod";
import { action, enrollingAction } from "@/app/_server/action";
import { nameInput } from "@/lib/runtime/input";
import { siteOf } from "@/lib/runtime/request";
import { codeInput } from "@/lib/services/account/codes";
import * as factors from "@/lib/services/account/factors";

export const beginEnrolment = enrollingAction(z.object({}), async (caller) =>
  factors.beginEnrolment(caller, {}, { origin: "page", site: siteOf(await headers()) }),
);

export const finishEnrolment = enrollingAction(z.object({ code: codeInput }), (caller, { code }) =>
  factors.finishEnrolment(caller, code, "page"),
);

export const renewRecoveryCodes = action(z.object({}), (caller) => factors.renewRecoveryCodes(caller, "page"));

export const turnFactorOff = action(z.object({}), (caller) => factors.turnFactorOff(caller, "page"));

export const clearFactor = action(z.object({ user: nameInput }), (caller, { user }) =>
  factors.clearFactor(caller, user, "page"),
);
