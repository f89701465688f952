import { authenticate } from "@/lib/runtime/caller";
import { beginEnrolment, finishEnrolment } from "@/lib/services/account/factors";
import { signIn } from "@/lib/services/account/sign-in";
import { codeOf, STEP } from "./codes";
import type { Installation } from "./installation";

/** Signs a user in and sets up their second factor. Each `next()` moves the clock on a step, and gives its code. */
export async function enrol({ runtime, time }: Installation, user: string, password = "passwd1") {
  const client = { address: "192.0.2.1" };
  const token = await signIn(runtime, { user, password }, client, "api");
  const caller = () => authenticate(runtime, token, client, "enrolling");
  const { secret } = await beginEnrolment(await caller(), {}, { origin: "api", site: "" });
  const { recoveryCodes } = await finishEnrolment(await caller(), codeOf(secret, time.now), "api");
  return { token, caller, secret, recoveryCodes, next: () => codeOf(secret, (time.now += STEP)) };
}
