import { z } from "zod";
import { csvChunks } from "@/lib/formats/csv";
import { say } from "@/lib/i18n/messages";
import { csvRows, entryAsJson, jsonLines } from "@/lib/services/history/export";
import { filterInput } from "@/lib/services/history/filter";
import { entryIdInput, listHistory, wholeHistory } from "@/lib/services/history/list";
import { undoInput, undoProposal } from "@/lib/services/history/undo";
import { endpoint, type Endpoint } from "./endpoint";
import { CSV, download } from "./http";
import { isoQuery, limitQuery } from "./lists";
import { answerProposal, previewing, proposalReply } from "./proposals";

const time = isoQuery.optional();

const filterQuery = filterInput.extend({
  from: time.describe("Entries from this time on"),
  to: time.describe("Entries before this time"),
  outside: z.stringbool().optional().describe("Only what was changed on IoTDB outside the console"),
  namesakes: z.stringbool().optional().describe("Also dropped users and roles that had the same name"),
});

const name = z.string().nullable();

const entryReply = z.object({
  id: z.int(),
  at: z.iso.datetime(),
  actor: name.describe("Null when nobody signed in did it"),
  address: name.describe("Null unless the caller may see the actor's sign-ins"),
  origin: z.string(),
  event: z.string(),
  outcome: z.enum(["done", "refused"]),
  refusal: z.object({ code: z.int(), message: z.string() }).nullable(),
  about: z.record(z.string(), z.union([z.string(), z.number()])),
  subjects: z.array(z.object({ user: name, role: name, path: name })).readonly(),
  changes: z.array(z.object({ op: z.enum(["add", "remove"]), kind: z.string() })),
  statements: z.array(z.string()).readonly().describe("What was done, or for a refusal what was asked for"),
  reasons: z
    .array(z.object({ user: name, text: z.string() }))
    .readonly()
    .describe("What was given as the reason in a request or a review, and about whom"),
  more: z.int().describe("How many changes of a large entry are left out. The export has them all"),
});

export const historyEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "GET",
      name: "history",
      scope: "read",
      summary: "What the caller may see of history, newest first",
      input: filterQuery.extend({
        limit: limitQuery,
        cursor: z.coerce.number<string>().pipe(entryIdInput).optional(),
      }),
      reply: z.object({
        entries: z.array(entryReply),
        cursor: name.describe("Send it back for older entries. Null at the end; a page before that may be short"),
      }),
    },
    async (caller, asked) => {
      const { entries, cursor } = await listHistory(caller, asked);
      return { entries: entries.map((entry) => entryAsJson(entry, say)), cursor: cursor?.toString() ?? null };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "history-export",
      scope: "read",
      summary: "What the caller may see of history, as CSV or JSON Lines",
      input: filterQuery.extend({ format: z.enum(["csv", "jsonl"]) }),
    },
    (caller, { format, ...filter }) => {
      const entries = wholeHistory(caller, filter);
      return format === "csv"
        ? download("history.csv", CSV, csvChunks(csvRows(entries, say)))
        : download("history.jsonl", "application/jsonl; charset=utf-8", jsonLines(entries, say));
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "undos",
      scope: "change",
      summary: "Take back the changes of one history entry",
      input: undoInput.extend(previewing),
      reply: proposalReply,
    },
    async (caller, input) => answerProposal(caller, await undoProposal(caller, input), input),
  ),
];
