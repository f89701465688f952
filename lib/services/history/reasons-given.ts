import { maySeeRequest } from "@/lib/core/rules/request";
import { mayOpen } from "@/lib/core/rules/review";
import { notesIn } from "@/lib/store/period";
import { findRequest } from "@/lib/store/requests";
import { findReview } from "@/lib/store/reviews";
import type { Caller } from "@/lib/runtime/caller";
import { fullNamesIn } from "@/lib/store/full-names";
import type { Entry } from "./entry";

const NOTES_SHOWN = 100;

async function givenInRequest(caller: Caller, { event, about }: Entry): Promise<Entry["reasons"]> {
  const request = await findRequest(caller.runtime.store.read, Number(about.request), caller.now);
  if (!request || !maySeeRequest(caller, request)) return [];
  const texts = [request.reason, event === "requestMade" ? null : request.note];
  return texts.flatMap((text) => (text ? { user: null, text } : []));
}

async function givenInReview(caller: Caller, { event, about }: Entry): Promise<Entry["reasons"]> {
  const db = caller.runtime.store.read;
  const review = await findReview(db, Number(about.review));
  if (!review || !mayOpen(caller, review)) return [];
  return notesIn(db, review.id, event === "change", NOTES_SHOWN);
}

/** The entry with the reasons that its request or review holds, for a reader who may open that. */
export async function withReasons(caller: Caller, entry: Entry): Promise<Entry> {
  const { outcome, event, about } = entry;
  if (outcome !== "done" || event === "reviewStarted") return entry;
  if (about.request !== undefined) return { ...entry, reasons: await givenInRequest(caller, entry) };
  if (about.review === undefined) return entry;
  const reasons = await givenInReview(caller, entry);
  const named = await fullNamesIn(
    caller.runtime.store.read,
    caller,
    reasons.map(({ user }) => [user, entry.at]),
  );
  return { ...entry, reasons, named: [...entry.named, ...named] };
}
