import { z } from "zod";
import { DONE } from "@/lib/core/model/reasons";
import { say } from "@/lib/i18n/messages";

export const outcomeReply = z.object({ code: z.int(), message: z.string() });

export const placeReply = z.object({
  path: z.string().describe("A path, or in the table model `*.*`, `d.*` or `d.t`"),
  database: z.string().optional(),
  table: z.string().optional(),
});

export const viaReply = z
  .array(placeReply.extend({ role: z.string().nullable(), privilege: z.string(), grantOption: z.boolean() }))
  .describe("The deciding grants. `role` is null for the user's own");

export const done = () => ({ code: DONE, message: say({ key: "request.done", values: {} }) });
