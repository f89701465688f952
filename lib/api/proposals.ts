import { z } from "zod";
import { say } from "@/lib/i18n/messages";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import type { Proposal } from "@/lib/services/changes/proposal";
import { recordingRefusal } from "@/lib/services/changes/refusals";
import type { Caller } from "@/lib/runtime/caller";

/** The fields with which a program previews a change, as a page does. */
export const previewing = {
  apply: z.boolean().default(true).describe("False only says what would be done"),
  expected: z.string().max(256).optional().describe("A preview's `fingerprint`. Any other outcome is refused with 409"),
};

export const proposalReply = z.object({
  applied: z.boolean(),
  entry: z.int().nullable().describe("The history entry, if anything was changed"),
  fingerprint: z.string(),
  total: z.int(),
  statements: z.array(z.string()).readonly().describe("The first 200 of `total`, passwords masked"),
  warnings: z.array(z.string()),
});

export async function answerProposal(
  caller: Caller,
  proposal: Proposal,
  { apply, expected }: { apply: boolean; expected?: string | undefined },
): Promise<z.input<typeof proposalReply>> {
  const look = () => preview(caller, proposal);
  const {
    fingerprint,
    statements,
    statementCount,
    notes = [],
  } = await (apply ? recordingRefusal(caller, proposal, look) : look());
  const done = apply ? await execute(caller, { ...proposal, expected }) : undefined;
  const warnings = notes.map((note) => say(note));
  return { applied: apply, entry: done?.entryId ?? null, fingerprint, total: statementCount, statements, warnings };
}
