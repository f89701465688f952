import { z } from "zod";
import { passwordInput } from "@/lib/runtime/input";
import { clientOf } from "@/lib/runtime/request";
import { currentRuntime } from "@/lib/runtime/runtime";
import { signOut } from "@/lib/services/account/sessions";
import { signIn } from "@/lib/services/account/sign-in";
import { endpoint, openEndpoint } from "./endpoint";
import { done, outcomeReply } from "./replies";

export const accountEndpoints = [
  openEndpoint(
    {
      method: "POST",
      name: "sessions",
      summary: "Sign in",
      input: z.object({ user: z.string().max(256), password: passwordInput }),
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
];
