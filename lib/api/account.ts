import { z } from "zod";
import { nameInput, passwordInput } from "@/lib/runtime/input";
import { clientOf, siteOf } from "@/lib/runtime/request";
import { currentRuntime } from "@/lib/runtime/runtime";
import { codeInput } from "@/lib/services/account/codes";
import * as factors from "@/lib/services/account/factors";
import { endEveryonesSignIns, signOut } from "@/lib/services/account/sessions";
import { signIn } from "@/lib/services/account/sign-in";
import { unlinkIdentity } from "@/lib/services/sso/sso";
import { endpoint, openEndpoint } from "./endpoint";
import { done, outcomeReply } from "./replies";

const recoveryReply = z.object({
  recoveryCodes: z.array(z.string()).describe("Each works once. They are shown only here"),
});

export const accountEndpoints = [
  openEndpoint(
    {
      method: "POST",
      name: "sessions",
      summary: 'Sign in. When a code is due and missing, the 401 has `needs: "code"`',
      input: z.object({ user: z.string().max(256), password: passwordInput, code: codeInput.optional() }),
      reply: z.object({ token: z.string() }),
    },
    async (input, { headers }) => ({ token: await signIn(currentRuntime(), input, clientOf(headers), "api") }),
  ),
  endpoint(
    {
      method: "DELETE",
      name: "sessions",
      enrolling: true,
      summary: "Sign out",
      input: z.object({}),
      reply: outcomeReply,
    },
    (caller) => signOut(caller, "api").then(done),
  ),
  endpoint(
    {
      method: "DELETE",
      name: "all-sessions",
      summary: "End every sign-in but the caller's (root only). Services' tokens stay",
      input: z.object({}),
      reply: outcomeReply,
    },
    (caller) => endEveryonesSignIns(caller, "api").then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "second-factor",
      enrolling: true,
      summary: "Begin to set up a second factor. Replacing one takes a code of the present one",
      input: z.object({ password: passwordInput, code: codeInput.optional() }),
      reply: z.object({ secret: z.string().describe("In base32: SHA-1, six digits, 30 seconds"), uri: z.string() }),
    },
    async (caller, input, { headers }) => {
      const { secret, uri } = await factors.beginEnrolment(caller, input, { origin: "api", site: siteOf(headers) });
      return { secret, uri };
    },
  ),
  endpoint(
    {
      method: "PUT",
      name: "second-factor",
      enrolling: true,
      summary: "Turn on the second factor that this sign-in began to set up, with its first code",
      input: z.object({ code: codeInput }),
      reply: recoveryReply,
    },
    (caller, { code }) => factors.finishEnrolment(caller, code, "api"),
  ),
  endpoint(
    {
      method: "DELETE",
      name: "second-factor",
      summary: "Turn off one's own second factor, or with `user` clear that of someone who has lost their device",
      input: z.object({ user: nameInput.optional() }),
      reply: outcomeReply,
    },
    (caller, { user }) =>
      (user === undefined ? factors.turnFactorOff(caller, "api") : factors.clearFactor(caller, user, "api")).then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "recovery-codes",
      summary: "Replace one's recovery codes",
      input: z.object({}),
      reply: recoveryReply,
    },
    (caller) => factors.renewRecoveryCodes(caller, "api"),
  ),
  endpoint(
    {
      method: "DELETE",
      name: "identity",
      summary: "Unlink the identity with which a user signs in through the provider",
      input: z.object({ user: nameInput }),
      reply: outcomeReply,
    },
    (caller, { user }) => unlinkIdentity(caller, user, "api").then(done),
  ),
];
