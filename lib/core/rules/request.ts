import type { Command } from "../model/command";
import { isCurrent, type Role, type User } from "../model/holders";
import { refuse as refuseByRule } from "../model/reasons";
import { defineRefusals } from "../model/refusal";
import type { State } from "../model/state";
import { DAY } from "../model/time";
import { isAuditor, may, mayRunUntil, spareConsoleAccount, type Actor } from "./authority";
import { GONE, roleWithId } from "./past";

export const refuse = defineRefusals("requests", {
  unseen: 803,
  notRequestable: 803,
  ownRequest: 803,
  notYours: 803,
  onlyAdmins: 803,
  notAskedFor: 803,
  noReason: 303,
  tooLong: 303,
  heldAlready: 806,
  alreadyOpen: 409,
  closed: 409,
});

export const REQUEST_STATES = ["waiting", "approved", "denied", "withdrawn", "lapsed"] as const;
export type RequestState = (typeof REQUEST_STATES)[number];

/** A request that nobody has decided by then has lapsed. */
export const REQUEST_LIFE_MS = 7 * DAY;

export const REASON_LENGTH = 500;

/** What the rules need to know of a request. */
export interface Wish {
  readonly user: User;
  readonly role: Role;
  readonly days: number;
}

/** Undefined for a role that cannot be asked for. */
export const maxDaysOf = ({ attributes: { requestable } }: Role): number | undefined =>
  requestable === undefined ? undefined : Number(requestable);

/** Making a role requestable shows everyone this much of it, and no more. */
export interface Offer {
  readonly name: string;
  readonly description: string | null;
  readonly maxDays: number;
}

export const offerOf = (role: Role): Offer => ({
  name: role.name,
  description: role.attributes.description ?? null,
  maxDays: maxDaysOf(role) ?? 0,
});

/** The end that an approval would give now. A limit that has been lowered since the asking holds. */
export const endOf = ({ role, days }: Wish, now: number): number => now + Math.min(days, maxDaysOf(role) ?? 0) * DAY;

/** What an approval does now: it adds or extends, and never shortens what someone has been given meanwhile. */
export function approvalOf(wish: Wish, now: number): Command[] {
  const held = wish.user.memberships.get(wish.role);
  const membership = { user: wish.user.name, role: wish.role.name, until: endOf(wish, now) };
  if (!held || !isCurrent(held, now)) return [{ type: "addMember", ...membership }];
  return held.until !== null && held.until < membership.until ? [{ type: "setUntil", ...membership }] : [];
}

/** The actor's wish, or the refusal. That is the same for a role that does not exist. */
export function wishOf(actor: Actor, name: string, asked: number | undefined): Wish {
  const { state, user, now } = actor;
  if (user.admin) throw refuseByRule("adminHoldsEverything", { admin: user.name });
  spareConsoleAccount(actor, { kind: "user", name: user.name });
  const role = state.roles.get(name);
  const maxDays = role && maxDaysOf(role);
  if (!role || maxDays === undefined) throw refuse("notRequestable", { role: name }, { field: "role" });
  const wish = { user, role, days: asked ?? maxDays };
  if (wish.days > maxDays) throw refuse("tooLong", { role: name, maxDays }, { field: "until" });
  if (approvalOf(wish, now).length === 0) throw refuse("heldAlready", { role: name }, { field: "until" });
  return wish;
}

/** Whoever could add that member for that time, and never the one who asks. */
export function mayDecide(actor: Actor, wish: Wish): boolean {
  const { user, role } = wish;
  if (actor.user === user || !may.addMembers(actor, role.name)) return false;
  const held = user.memberships.get(role);
  return mayRunUntil(actor, held ? held.until : (role.formerEnds.get(user) ?? null), endOf(wish, actor.now));
}

/** The owners who may decide. A request that has none falls to those who manage roles. */
const decidersOf = ({ state, now }: Actor, wish: Wish): User[] =>
  [...wish.role.owners].filter((user) => mayDecide({ state, user, now }, wish));

export function awaits(actor: Actor, wish: Wish): boolean {
  if (!mayDecide(actor, wish)) return false;
  return wish.role.owners.has(actor.user) || decidersOf(actor, wish).length === 0;
}

/** A request as it is kept. */
interface Filed {
  readonly userId: number;
  readonly roleId: number;
  readonly roleName: string;
  readonly days: number;
  readonly state: string;
}

/** Undefined once the user or the role has been dropped. */
export function wishIn(state: State, { userId, roleId, roleName, days }: Filed): Wish | undefined {
  const [user, role] = [state.usersById.get(userId), roleWithId(state, roleId, roleName)];
  return user && role && { user, role, days };
}

/** One's own, those that one may decide, and the record of those for a role that one may add members to. An auditor sees all. */
export const maySeeRequest = (actor: Actor, request: Filed): boolean => isAuditor(actor) || concerns(actor, request);

export function concerns(actor: Actor, request: Filed): boolean {
  if (request.userId === actor.user.id) return true;
  const wish = wishIn(actor.state, request);
  if (wish && request.state === "waiting") return mayDecide(actor, wish);
  return may.addMembers(actor, roleWithId(actor.state, request.roleId, request.roleName)?.name ?? GONE);
}
