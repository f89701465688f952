"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { z } from "zod";
import { action, enrollingAction } from "@/app/_server/action";
import { browserVisit, keepEntry, setCookie } from "@/app/_server/cookies";
import { cookieIn, outcomeOf } from "@/lib/runtime/request";
import type { Refusal } from "@/lib/core/model/refusal";
import { named } from "@/lib/core/rules/profile";
import { nameInput, parseInput, passwordInput } from "@/lib/runtime/input";
import { codeInput } from "@/lib/services/account/codes";
import * as sessions from "@/lib/services/account/sessions";
import * as signing from "@/lib/services/account/sign-in";
import { waysInOf } from "@/lib/services/account/ways-in";

const signInForm = z.object({ user: z.string().trim().max(256), password: passwordInput });

const textIn = (form: FormData, name: string): string => z.string().catch("").parse(form.get(name));

export interface SignInState {
  readonly user: string;
  readonly refusal?: Refusal;
}

/** This and the next are plain form actions, so that they work before the page's scripts have loaded. */
export async function signIn(_previous: SignInState, form: FormData): Promise<SignInState> {
  const visit = await browserVisit();
  const entered = await outcomeOf(await headers(), () =>
    signing.enterByPassword(visit, parseInput(signInForm, Object.fromEntries(form)), true),
  );
  if (!entered.ok) return { user: textIn(form, "user"), refusal: entered.refusal };
  redirect(await keepEntry(visit, entered.value, textIn(form, "next")));
}

export async function giveCode(_previous: object, form: FormData): Promise<{ refusal?: Refusal }> {
  const [request, visit] = [await headers(), await browserVisit()];
  const entered = await outcomeOf(request, () =>
    signing.enterByCode(visit, cookieIn(request, "pending") ?? "", parseInput(codeInput, form.get("code"))),
  );
  if (!entered.ok) return { refusal: entered.refusal };
  await setCookie("pending", "", 0);
  redirect(await keepEntry(visit, entered.value, textIn(form, "next")));
}

/** What the caller needs for signing in again. An action, as no view is open to someone who has yet to enrol. */
export const howToSignInAgain = enrollingAction(z.object({}), async (caller) => {
  const { factor, identity, mayHaveIdentity } = await waysInOf(caller, caller.user.name);
  return {
    user: caller.user.name,
    named: named(caller.user),
    needsCode: factor !== null,
    hasProvider: mayHaveIdentity && identity !== null,
  };
});

/** A new sign-in in place of the present one, without leaving the page. */
export const signInAgain = enrollingAction(
  z.object({ password: passwordInput, code: codeInput }),
  async ({ user }, given) => {
    const visit = await browserVisit();
    await keepEntry(visit, await signing.enterByPassword(visit, { ...given, user: user.name }, false), undefined);
  },
);

export const signOut = enrollingAction(z.object({}), (caller) => sessions.signOut(caller, "page"));

export const changePassword = action(
  z.object({ user: nameInput, password: passwordInput, currentPassword: passwordInput }),
  signing.changePassword,
);

export const endSignIns = action(
  z.object({ user: nameInput, ids: z.array(z.uuid()).optional() }),
  (caller, { user, ids }) => sessions.endSignIns(caller, user, ids, "page"),
);

export const endEveryonesSignIns = action(z.object({}), (caller) => sessions.endEveryonesSignIns(caller, "page"));
