import { z } from "zod";
import { may, type Actor } from "@/lib/core/rules/authority";
import { GONE } from "@/lib/core/rules/past";
import { concerns, maySeeRequest, REASON_LENGTH, refuse, wishIn, type Wish } from "@/lib/core/rules/request";
import { LAST_ID } from "@/lib/store/history";
import { findRequest, type StoredRequest } from "@/lib/store/requests";
import type { Db } from "@/lib/store/store";

export const requestInput = z.object({ id: z.int().min(1).max(LAST_ID) });

/** A reason or a note: anyone's text, in as many lines as they like. */
export const remarkInput = z
  .string()
  .trim()
  .max(REASON_LENGTH)
  .regex(/^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u, "must not hold control characters");

/** The refusal is the same for a request that does not exist. */
export async function requireRequest(db: Db, actor: Actor, id: number): Promise<StoredRequest> {
  const request = await findRequest(db, id, actor.now);
  if (request && maySeeRequest(actor, request)) return request;
  const isOwners = request && may.addMembers(actor, wishIn(actor.state, request)?.role.name ?? GONE);
  throw refuse(isOwners ? "onlyAdmins" : "unseen");
}

/** A request that the actor may decide at this moment. */
export async function requireToDecide(db: Db, actor: Actor, id: number): Promise<Wish> {
  const request = await requireRequest(db, actor, id);
  if (request.userId === actor.user.id) throw refuse("ownRequest");
  if (!concerns(actor, request)) throw refuse("unseen");
  const wish = wishIn(actor.state, request);
  if (!wish || request.state !== "waiting") throw refuse("closed");
  return wish;
}
