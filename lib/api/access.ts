import { z } from "zod";
import { LIMITS } from "@/lib/core/model/limits";
import { may } from "@/lib/core/rules/authority";
import { say } from "@/lib/i18n/messages";
import { simulate } from "@/lib/services/access/simulate";
import { askThroughViews, askWhoCan, targetInput, whoCanCsv, whoCanInput } from "@/lib/services/access/who-can";
import { checkPaths, describeGrant, objectInput } from "@/lib/services/access/check";
import { dialectInput, nameInput } from "@/lib/runtime/input";
import { describePlace, namedIn } from "@/lib/core/model/scope";
import { checkAt } from "@/lib/services/audit/holder";
import { whoCanAt } from "@/lib/services/audit/who-could";
import { atInput, caveatsReply, isoInput, periodsReply, whoCouldReply, worded } from "./past";
import { endpoint } from "./endpoint";
import { CSV, download } from "./http";
import { placeReply, viaReply } from "./replies";

const paths = z.array(z.string()).readonly().optional();

export const accessEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "check",
      summary: "May a user use a privilege on every one of these paths, or tables and databases?",
      scope: "check",
      input: z
        .object({
          user: nameInput,
          privilege: nameInput,
          paths: z.array(z.string()).min(1).max(LIMITS.pathsPerCheck).optional(),
          objects: z.array(objectInput).min(1).max(LIMITS.pathsPerCheck).optional().describe("In place of `paths`"),
          at: atInput,
        })
        .refine(({ paths, objects }) => !paths !== !objects, {
          path: ["paths"],
          error: "give either paths or objects",
        }),
      reply: z.object({
        allowed: z.boolean(),
        results: z.array(placeReply.extend({ allowed: z.boolean(), via: viaReply })),
        caveats: caveatsReply,
      }),
    },
    (caller, input) =>
      input.at === undefined ? checkPaths(caller, input) : checkAt(caller, input, input.at).then(worded),
  ),
  endpoint(
    {
      method: "POST",
      name: "simulate",
      scope: "read",
      summary: "Could a user run this statement about data? Nothing is run",
      input: z.object({ user: nameInput, sql: z.string(), dialect: dialectInput }),
      reply: z.object({
        allowed: z.boolean(),
        message: z.string().optional().describe("The refusal, as IoTDB words it"),
        visible: paths.describe("For a read: what comes back, as far as the caller may see it"),
        hidden: paths.describe("For a read: what is left out, as far as the caller may see it"),
        missing: z
          .array(placeReply.extend({ privilege: z.string() }))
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
        missing: missing.map(({ privilege, path }) => ({ privilege, ...describePlace(path) })),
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
      guard: may.listUsers.require,
      input: whoCanInput
        .extend({
          at: atInput,
          from: isoInput.optional().describe("In place of `at`: everyone who could at any time from then on"),
          to: isoInput.optional().describe("The end of that period, if not now"),
        })
        .refine(({ at, from, to }) => (from === undefined ? to : at) === undefined, {
          path: ["from"],
          error: "give either at, or from with or without to",
        }),
      reply: z.object({
        total: z.int(),
        users: z.array(z.object({ name: z.string(), via: viaReply, ...periodsReply })),
        caveats: caveatsReply,
        cursor: z.string().nullable().describe("Send it back for the next page. Null on the last"),
        throughViews: z
          .array(z.object({ name: z.string(), database: z.string(), table: z.string(), via: viaReply }))
          .optional()
          .describe("For READ_DATA where there are tables: who reads some of it by SELECT on a view. The first 1,000"),
        throughViewsComplete: z.boolean().optional().describe("False if there are more, or the server is out of reach"),
      }),
    },
    async (caller, input) => {
      if (input.from !== undefined) return whoCouldReply(caller, input, input.from, input.to);
      const past = input.at === undefined ? undefined : worded(await whoCanAt(caller, input, input.at));
      const { total, users, cursor } = past ?? askWhoCan(caller, input);
      const views = past ? undefined : await askThroughViews(caller, input);
      return {
        caveats: past?.caveats,
        total,
        users: users.map(({ name, via }) => ({ name, via: via.map(describeGrant) })),
        cursor,
        throughViews: views?.readers.map(({ name, view, via }) => {
          const { database = "", table = "" } = namedIn(view);
          return { name, database, table, via: via.map(describeGrant) };
        }),
        throughViewsComplete: views?.isWhole,
      };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "who-can.csv",
      scope: "read",
      summary: "Everyone who can, wholly or in part, as a file",
      guard: may.listUsers.require,
      input: targetInput,
    },
    async (caller, input) => download("who-can.csv", CSV, await whoCanCsv(caller, input)),
  ),
];
