import { z } from "zod";
import type { Leftover } from "@/lib/core/model/directory";
import type { Refusal, Say } from "@/lib/core/model/refusal";
import { importReply } from "../files/reply";
import type { SyncReport } from "./sync";

export const warningsReply = z.array(
  z.object({
    line: z.literal(0),
    message: z.string(),
    kind: z.enum(["pair", "name", "difference", "refused"]),
    id: z.string().describe("The person's id in the directory, which is a user's `directoryId`"),
  }),
);

export const syncReply = importReply
  .pick({ applied: true, total: true, statements: true, summary: true, fingerprint: true, newUsers: true })
  .extend({
    errors: importReply.shape.errors,
    errorCount: z.int(),
    warnings: warningsReply.describe("The first 500 of each kind"),
    warningCount: z.int(),
    held: z.string().nullable().describe("Why it is applied only with `expected`, by someone who is signed in"),
  });

export type SyncReply = z.output<typeof syncReply>;

export const warningsOf = (leftovers: readonly Leftover[], say: Say): SyncReply["warnings"] =>
  leftovers.map(({ kind, id, why, ...what }) => ({
    line: 0,
    message: why ? `${say(what)} ${say(why)}` : say(what),
    kind,
    id,
  }));

export const replyTo = (report: SyncReport, say: Say): SyncReply => ({
  applied: report.applied,
  total: report.statementCount,
  statements: report.statements,
  summary: report.summary.map((each) => ({ message: say(each) })),
  fingerprint: report.fingerprint,
  newUsers: report.newUsers,
  errors: [],
  errorCount: 0,
  warnings: warningsOf(report.leftovers, say),
  warningCount: report.leftoverCount,
  held: report.hold && say(report.hold),
});

/** As an import answers a file that cannot be read. */
export const replyToUnread = (refusal: Refusal, say: Say): SyncReply => ({
  ...{ applied: false, total: 0, statements: [], summary: [], fingerprint: null, newUsers: [], held: null },
  ...{ errors: [{ line: 0, message: say(refusal) }], errorCount: 1, warnings: [], warningCount: 0 },
});
