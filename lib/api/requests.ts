import { z } from "zod";
import { isoTime, timeOrNull } from "@/lib/core/model/time";
import { REQUEST_STATES } from "@/lib/core/rules/request";
import { ask, askInput, leavingProposal, withdraw } from "@/lib/services/requests/ask";
import { approve, decisionInput, deny } from "@/lib/services/requests/decide";
import { requestInput } from "@/lib/services/requests/find";
import { listRequestable, listRequests } from "@/lib/services/requests/lists";
import { pageInput } from "@/lib/runtime/paging";
import { endpoint } from "./endpoint";
import { limitQuery } from "./lists";
import { answerProposal, previewing, proposalReply } from "./proposals";
import { done, outcomeReply } from "./replies";

const idQuery = z.coerce.number<string>().pipe(requestInput.shape.id);
const time = z.iso.datetime();

const requestReply = z.object({
  id: z.int(),
  user: z.string(),
  role: z.string(),
  state: z.enum(REQUEST_STATES),
  reason: z.string(),
  days: z.int(),
  madeAt: time,
  closedAt: time.nullable(),
  closedBy: z.string().nullable(),
  note: z.string(),
  until: time.nullable().describe("The end time that the approval gave"),
});

export const requestEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "requestable-roles",
      summary: "The first 30 roles that the caller could ask for",
      scope: "read",
      input: pageInput.pick({ search: true }),
      reply: z.object({
        roles: z.array(z.object({ name: z.string(), description: z.string().nullable(), maxDays: z.int() })),
        total: z.int(),
      }),
    },
    listRequestable,
  ),
  endpoint(
    {
      method: "POST",
      name: "requests",
      summary: "Ask to join a role, or to stay in it longer",
      input: askInput,
      reply: requestInput,
    },
    async (caller, input) => ({ id: await ask(caller, input, "api") }),
  ),
  endpoint(
    {
      method: "GET",
      name: "requests",
      summary: "The caller's own requests, and those that they may decide, newest first",
      scope: "read",
      input: z.object({
        limit: limitQuery,
        cursor: idQuery.optional(),
      }),
      reply: z.object({
        requests: z.array(requestReply),
        cursor: z.string().nullable().describe("Send it back for older ones. Null at the end"),
      }),
    },
    async (caller, asked) => {
      const { requests, cursor } = await listRequests(caller, asked);
      return {
        requests: requests.map(({ profile, isOwn, mayDecide, madeAt, closedAt, until, ...rest }) => ({
          ...rest,
          madeAt: isoTime(madeAt),
          closedAt: timeOrNull(closedAt),
          until: timeOrNull(until),
        })),
        cursor: cursor?.toString() ?? null,
      };
    },
  ),
  endpoint(
    {
      method: "DELETE",
      name: "requests",
      summary: "Withdraw one's own request",
      input: z.object({ id: idQuery }),
      reply: outcomeReply,
    },
    (caller, { id }) => withdraw(caller, id, "api").then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "request-decisions",
      summary: "Approve or deny a request. An approved membership's time counts from now",
      scope: "change",
      input: decisionInput.extend({ approve: z.boolean() }),
      reply: outcomeReply,
    },
    (caller, decision) => (decision.approve ? approve(caller, decision) : deny(caller, decision, "api")).then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "departures",
      summary: "Leave early a role that one asked for",
      input: askInput.pick({ role: true }).extend(previewing),
      reply: proposalReply,
    },
    (caller, { role, ...how }) => answerProposal(caller, leavingProposal(caller, role, "api"), how),
  ),
];
