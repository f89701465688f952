import { z } from "zod";
import type { State } from "@/lib/core/model/state";
import { isAuditor, may, type Actor } from "@/lib/core/rules/authority";
import { GONE, roleWithId } from "@/lib/core/rules/past";
import { mayDecide, REASON_LENGTH, refuse, type Wish } from "@/lib/core/rules/request";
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

/** Undefined once the user or the role has been dropped. */
export function wishIn(state: State, { userId, roleId, roleName, days }: StoredRequest): Wish | undefined {
  const [user, role] = [state.usersById.get(userId), roleWithId(state, roleId, roleName)];
  return user && role && { user, role, days };
}

/** One's own, those that one may decide, and the record of those for a role that one may add members to. An auditor sees all. */
export const maySeeRequest = (actor: Actor, request: StoredRequest): boolean =>
  isAuditor(actor) || concerns(actor, request);

function concerns(actor: Actor, request: StoredRequest): boolean {
  if (request.userId === actor.user.id) return true;
  const wish = wishIn(actor.state, request);
  if (wish && request.state === "waiting") return mayDecide(actor, wish);
  return may.addMembers(actor, roleWithId(actor.state, request.roleId, request.roleName)?.name ?? GONE);
}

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
