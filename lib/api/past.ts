import { z } from "zod";
import type { Message } from "@/lib/core/model/refusal";
import { isoTime, timeOrNull } from "@/lib/core/model/time";
import { say } from "@/lib/i18n/messages";
import { describeGrant } from "@/lib/services/access/check";
import type { whoCanInput } from "@/lib/services/access/who-can";
import { whoCould } from "@/lib/services/audit/who-could";
import type { Caller } from "@/lib/runtime/caller";
import { timeInput } from "@/lib/runtime/input";
import { isoQuery } from "./lists";
import { viaReply } from "./replies";

export const isoInput = isoQuery.pipe(timeInput);

export const atInput = isoInput.optional().describe("A time in the past, to be answered by the facts of then");

export const caveatsReply = z.array(z.string()).optional().describe("For the past: what the answer cannot know");

export const worded = <Answer extends { caveats: readonly Message[] }>({ caveats, ...answer }: Answer) => ({
  ...answer,
  caveats: caveats.map((caveat) => say(caveat)),
});

const entry = z.int().nullable();

/** What a user has besides, in the answer for a period. */
export const periodsReply = {
  nameToday: z.string().nullable().optional().describe("Null if the user has been dropped"),
  change: z.enum(["gained", "lost", "kept", "between"]).optional().describe("The end of the period against its start"),
  periods: z
    .array(z.object({ from: z.string(), to: z.string().nullable(), fromEntry: entry, toEntry: entry, via: viaReply }))
    .optional(),
};

/** A page never ends between namesakes, since the cursor is a name. */
export async function whoCouldReply(caller: Caller, asked: z.output<typeof whoCanInput>, from: number, to?: number) {
  const { bearers, caveats } = worded(await whoCould(caller, asked, from, to));
  const rest = bearers.filter(({ name }) => name > (asked.cursor ?? ""));
  const last = rest[asked.limit - 1]?.name;
  const page = rest.filter(({ name }) => last === undefined || name <= last);
  const users = page.map(({ name, nameToday, change, stretches }) => {
    const periods = stretches.map((stretch) => ({
      ...stretch,
      from: isoTime(stretch.from),
      to: timeOrNull(stretch.to),
      via: stretch.via.map(describeGrant),
    }));
    return { name, nameToday, change, periods, via: periods.at(-1)?.via ?? [] };
  });
  return { total: bearers.length, users, cursor: page.length < rest.length ? (last ?? null) : null, caveats };
}
