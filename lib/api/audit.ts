import { z } from "zod";
import { requireManagesBoth, requireSeesEverything } from "@/lib/core/rules/authority";
import type { Grant } from "@/lib/core/model/change";
import { csvChunks } from "@/lib/formats/csv";
import { say } from "@/lib/i18n/messages";
import { describeGrant } from "@/lib/services/access/check";
import { holdingsAt } from "@/lib/services/audit/holder";
import { headOf } from "@/lib/services/audit/record";
import { reportRows } from "@/lib/services/audit/report";
import { listRules, ruleInput, ruleProposal, sideInput } from "@/lib/services/audit/separations";
import { nameInput } from "@/lib/runtime/input";
import type { Few } from "@/lib/runtime/paging";
import { endpoint } from "./endpoint";
import { CSV, download } from "./http";
import { atInput, caveatsReply, isoInput, worded } from "./past";
import { answerProposal, previewing, proposalReply } from "./proposals";
import { viaReply } from "./replies";

const cut = <List extends z.ZodType>(list: List) => z.object({ first: list, total: z.int() });
const compared = <List extends z.ZodType>(list: List) =>
  z.object({ held: cut(list), gained: cut(list), lost: cut(list) });
const names = z.array(z.string());

const described = ({ first, total }: { first: Grant[]; total: number }) => ({ first: first.map(describeGrant), total });

export const auditEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "history-head",
      scope: "read",
      summary: "The newest entry's number and hash. Keep them elsewhere, for `grantree verify --head`",
      input: z.object({}),
      reply: z.object({ id: z.int(), hash: z.string() }),
    },
    headOf,
  ),
  endpoint(
    {
      method: "GET",
      name: "holdings",
      scope: "read",
      summary: "What a user or role held at a time, and what of it was gained and lost since an earlier one",
      input: z
        .object({ user: nameInput.optional(), role: nameInput.optional(), at: atInput, since: isoInput.optional() })
        .refine(({ user, role }) => !user !== !role, { path: ["user"], error: "give either user or role" }),
      reply: z.object({
        name: z.string().describe("As it was then"),
        existed: z.boolean(),
        grants: compared(viaReply),
        links: compared(names).nullable().describe("A user's roles, or a role's members if the caller may list them"),
        caveats: caveatsReply,
      }),
    },
    async (caller, { user, role = "", ...times }) => {
      const holder = user ? ({ kind: "user", name: user } as const) : ({ kind: "role", name: role } as const);
      const { grants, links, ...rest } = worded(await holdingsAt(caller, { holder, ...times }));
      const { held, gained, lost } = grants;
      const named = ({ first, total }: Few<{ name: string }>) => ({ first: first.map(({ name }) => name), total });
      return {
        ...rest,
        links: links && { held: named(links.held), gained: named(links.gained), lost: named(links.lost) },
        grants: { held: described(held), gained: described(gained), lost: described(lost) },
      };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "separations",
      scope: "read",
      summary: "The rules of separation, each with those who are in conflict with it",
      input: z.object({}),
      reply: z.object({
        separations: z.array(
          z.object({ name: z.string(), between: z.array(sideInput), exempt: names, conflicts: cut(names) }),
        ),
      }),
    },
    (caller) => ({ separations: listRules(caller).map(({ sides: _sides, ...rule }) => rule) }),
  ),
  endpoint(
    {
      method: "POST",
      name: "separations",
      scope: "change",
      summary: "Makes, changes or removes a rule of separation",
      guard: requireManagesBoth,
      input: ruleInput.extend(previewing),
      reply: proposalReply,
    },
    (caller, input) => answerProposal(caller, ruleProposal(input, "api"), input),
  ),
  endpoint(
    {
      method: "GET",
      name: "report.csv",
      scope: "read",
      summary: "The audit report for a period, as a file",
      guard: requireSeesEverything,
      input: z.object({ from: isoInput, to: isoInput.optional() }),
    },
    async (caller, input) => download("report.csv", CSV, csvChunks(await reportRows(caller, input, say))),
  ),
];
