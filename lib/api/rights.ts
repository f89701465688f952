import { z } from "zod";
import { clientOf } from "@/lib/runtime/request";
import { LIMITS } from "@/lib/core/model/limits";
import { DONE } from "@/lib/core/model/reasons";
import { say } from "@/lib/i18n/messages";
import { catalogInput, replaceCatalog } from "@/lib/services/catalog/catalog";
import { runStatement } from "@/lib/services/console/statements";
import { checkPaths } from "@/lib/services/access/check";
import { nameInput, passwordInput } from "@/lib/runtime/input";
import { health } from "@/lib/runtime/health";
import { currentRuntime } from "@/lib/runtime/runtime";
import { signOut } from "@/lib/services/account/sessions";
import { signIn } from "@/lib/services/account/sign-in";
import { endpoint, openEndpoint } from "./endpoint";

export const outcomeReply = z.object({ code: z.int(), message: z.string() });

export const viaReply = z
  .array(z.object({ role: z.string().nullable(), privilege: z.string(), path: z.string(), grantOption: z.boolean() }))
  .describe("The deciding grants. `role` is null for the user's own");

const done = () => ({ code: DONE, message: say({ key: "request.done", values: {} }) });

export const rightsEndpoints = [
  openEndpoint(
    {
      method: "GET",
      name: "health",
      summary: "200 while the console can answer, 503 while its database cannot be reached",
      input: z.object({}),
      reply: z.object({ status: z.literal("ok"), mode: z.string() }),
    },
    () => health(currentRuntime()),
  ),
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
    { method: "DELETE", name: "sessions", summary: "Sign out", input: z.object({}), reply: outcomeReply },
    (caller) => signOut(caller, "api").then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "statements",
      summary: "Run one statement about users, roles or privileges",
      input: z.object({ sql: z.string() }),
      reply: outcomeReply.extend({
        columns: z.array(z.string()).readonly().optional(),
        rows: z
          .array(z.array(z.union([z.string(), z.boolean()])).readonly())
          .readonly()
          .optional(),
        notes: z.array(z.string()).describe("What was done as written, but may not be what was meant"),
      }),
    },
    async (caller, { sql }) => {
      const { table, notes } = await runStatement(caller, sql);
      return { ...done(), ...table, notes: notes.map((note) => say(note)) };
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "check",
      summary: "May a user use a privilege on every one of these paths?",
      forServices: true,
      input: z.object({
        user: nameInput,
        privilege: nameInput,
        paths: z.array(z.string()).min(1).max(LIMITS.pathsPerCheck),
      }),
      reply: z.object({
        allowed: z.boolean(),
        results: z.array(z.object({ path: z.string(), allowed: z.boolean(), via: viaReply })),
      }),
    },
    checkPaths,
  ),
  endpoint(
    {
      method: "PUT",
      name: "catalog",
      summary: "Replace the catalogue of databases, series and templates (root only, standalone only)",
      maxBytes: LIMITS.fileBytes,
      input: catalogInput,
      reply: outcomeReply,
    },
    (caller, input) => replaceCatalog(caller, input, "api").then(done),
  ),
];
