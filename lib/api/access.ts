import { z } from "zod";
import { LIMITS } from "@/lib/core/model/limits";
import { may } from "@/lib/core/rules/authority";
import { say } from "@/lib/i18n/messages";
import { simulate } from "@/lib/services/access/simulate";
import { askWhoCan, targetInput, whoCanCsv, whoCanInput } from "@/lib/services/access/who-can";
import { checkPaths, describeGrant } from "@/lib/services/access/check";
import { nameInput } from "@/lib/runtime/input";
import { endpoint } from "./endpoint";
import { CSV, download } from "./http";
import { viaReply } from "./replies";

const paths = z.array(z.string()).readonly().optional();

export const accessEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "check",
      summary: "May a user use a privilege on every one of these paths?",
      scope: "check",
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
      method: "POST",
      name: "simulate",
      scope: "read",
      summary: "Could a user run this statement about data? Nothing is run",
      input: z.object({ user: nameInput, sql: z.string() }),
      reply: z.object({
        allowed: z.boolean(),
        message: z.string().optional().describe("The refusal, as IoTDB words it"),
        visible: paths.describe("For a read: what comes back, as far as the caller may see it"),
        hidden: paths.describe("For a read: what is left out, as far as the caller may see it"),
        missing: z
          .array(z.object({ privilege: z.string(), path: z.string() }))
          .readonly()
          .describe("Every grant that is lacking"),
        notes: z.array(z.string()).describe("What was assumed or not taken into account"),
      }),
    },
    async (caller, input) => {
      const { allowed, refusal, reading, missing, caveats } = await simulate(caller, input);
      return {
        allowed,
        message: refusal ? say(refusal) : undefined,
        visible: reading?.visible,
        hidden: reading?.hidden,
        missing,
        notes: caveats.map((caveat) => say({ key: `access.caveat.${caveat}`, values: {} })),
      };
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "who-can",
      scope: "read",
      summary: "The users who hold a privilege on a path or pattern, in order of name",
      guard: may.manageUsers.require,
      input: whoCanInput,
      reply: z.object({
        total: z.int(),
        users: z.array(z.object({ name: z.string(), via: viaReply })),
        cursor: z.string().nullable().describe("Send it back for the next page. Null on the last"),
      }),
    },
    (caller, input) => {
      const { total, users, cursor } = askWhoCan(caller, input);
      return { total, users: users.map(({ name, via }) => ({ name, via: via.map(describeGrant) })), cursor };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "who-can.csv",
      scope: "read",
      summary: "Everyone who can, wholly or in part, as a file",
      guard: may.manageUsers.require,
      input: targetInput,
    },
    (caller, input) => download("who-can.csv", CSV, whoCanCsv(caller, input)),
  ),
];
