import { z } from "zod";
import { attemptAsync, unwrap } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";
import { isUnread } from "@/lib/ldap/reasons";
import { replyTo, replyToUnread, syncReply, warningsOf, warningsReply } from "@/lib/services/directory/reply";
import { OUTCOMES } from "@/lib/services/directory/runs";
import { describeDirectory } from "@/lib/services/directory/status";
import { applySync, previewSync } from "@/lib/services/directory/sync";
import { isoTime } from "@/lib/core/model/time";
import { endpoint, type Endpoint } from "./endpoint";
import { previewing } from "./proposals";
import { refusalReply } from "./refusals";

export const directoryEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "POST",
      name: "directory-syncs",
      scope: "read",
      summary: "Plan a sync with the directory and, if asked, apply it. 422 if it cannot be read, 409 if it is held",
      input: z.object({ ...previewing, apply: z.boolean().default(false).describe("Without it, only the plan") }),
      reply: syncReply,
    },
    async (caller, { apply, expected }) => {
      const result = await attemptAsync(() => (apply ? applySync(caller, expected) : previewSync(caller)));
      if (!result.ok && isUnread(result.refusal))
        return refusalReply({ ...result.refusal, code: 422 }, replyToUnread(result.refusal, say));
      const report = unwrap(result);
      const reply = replyTo(report, say);
      return apply && report.hold ? refusalReply({ ...report.hold, code: 409 }, reply) : reply;
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "directory-syncs",
      scope: "read",
      summary: "The last sync with the directory that was to be applied",
      input: z.object({}),
      reply: z.object({
        last: z
          .object({
            at: z.string(),
            outcome: z.enum(OUTCOMES),
            why: z.string().nullable(),
            summary: syncReply.shape.summary,
            warnings: warningsReply,
          })
          .nullable(),
      }),
    },
    async (caller) => {
      const run = (await describeDirectory(caller))?.lastRun;
      if (!run) return { last: null };
      const [summary, warnings] = [run.summary.map((each) => ({ message: say(each) })), warningsOf(run.leftovers, say)];
      return {
        last: { at: isoTime(run.at), outcome: run.outcome, why: run.why ? say(run.why) : null, summary, warnings },
      };
    },
  ),
];
