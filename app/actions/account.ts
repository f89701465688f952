"use server";

import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { z } from "zod";
import { action, enrollingAction } from "@/app/_server/action";
import { clientOf, cookieName, isHttps, outcomeOf, tokenIn } from "@/lib/runtime/request";
import { localHref } from "@/components/data/hrefs";
import type { Refusal } from "@/lib/core/model/refusal";
import { nameInput, parseInput, passwordInput } from "@/lib/runtime/input";
import { currentRuntime } from "@/lib/runtime/runtime";
import * as sessions from "@/lib/services/account/sessions";
import * as signing from "@/lib/services/account/sign-in";

const signInForm = z.object({ user: z.string().trim().max(256), password: passwordInput });

export interface SignInState {
  readonly user: string;
  readonly refusal?: Refusal;
}

/** A plain form action, so that it works before the page's scripts have loaded. */
export async function signIn(_previous: SignInState, form: FormData): Promise<SignInState> {
  const request = await headers();
  const [user, next] = ["user", "next"].map((name) => z.string().catch("").parse(form.get(name)));
  const token = await outcomeOf(request, () =>
    signing.signIn(
      currentRuntime(),
      { ...parseInput(signInForm, Object.fromEntries(form)), replaces: tokenIn(request) },
      clientOf(request),
      "page",
    ),
  );
  if (!token.ok) return { user: user ?? "", refusal: token.refusal };
  // Without an expiry date, so that closing the browser forgets it.
  (await cookies()).set(cookieName(request, "session"), token.value, {
    httpOnly: true,
    sameSite: "lax",
    secure: isHttps(request),
  });
  redirect(localHref(next));
}

export const signOut = enrollingAction(z.object({}), (caller) => sessions.signOut(caller, "page"));

export const changePassword = action(
  z.object({ user: nameInput, password: passwordInput, currentPassword: passwordInput }),
  signing.changePassword,
);

export const endSignIns = action(
  z.object({ user: nameInput, ids: z.array(z.uuid()).optional() }),
  (caller, { user, ids }) => sessions.endSignIns(caller, user, ids, "page"),
);
