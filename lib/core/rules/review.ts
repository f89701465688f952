import { isAuditor, managesBoth, owns, type Actor } from "./authority";
import type { Grant } from "../model/change";
import { compareGrants, memberNames } from "./listing";
import { defineRefusals } from "../model/refusal";
import { isCurrent, rolesOf, type Role, type User } from "../model/holders";
import type { State } from "../model/state";
import { GONE, roleWithId } from "./past";
import { check, keepsOptionOf } from "./verdict";

export const refuse = defineRefusals("reviews", {
  unseen: 803,
  ownMembership: 803,
  duePast: 303,
  dueAfterNext: 303,
  alreadyOpen: 409,
  closed: 409,
  stillOpen: 409,
  undecided: 409,
});

export type Choice = "keep" | "remove";

export const NOTE_LENGTH = 500;

/** What became of each person, in the order in which a record counts them. */
export const OUTCOMES = ["kept", "removed", "removedUndecided", "flagged", "referred", "left"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export type Ending = "finished" | "lapsed" | "cancelled" | "roleDropped";

/** What the rules need to know of a review. */
export interface Terms {
  /** Set when only one membership is under review: that of whoever finished the review before. */
  readonly onlyUserId: number | null;
  readonly startedAt: number;
  readonly dueAt: number;
  readonly removesUndecided: boolean;
}

/** Reviewing is listing the members and removing some. So it takes owning the role, or MANAGE_USER with MANAGE_ROLE. */
export const mayReview = (actor: Actor, role: string): boolean => owns(actor, role) || managesBoth(actor);

/** The owners who can decide anything. A review that has none falls to the admins. */
export const reviewersOf = (role: Role, { onlyUserId }: Terms): User[] =>
  [...role.owners].filter(({ id }) => id !== onlyUserId);

export function waitsFor(actor: Actor, role: Role, terms: Terms): boolean {
  const reviewers = reviewersOf(role, terms);
  if (reviewers.length > 0) return reviewers.includes(actor.user);
  return actor.user.id !== terms.onlyUserId && managesBoth(actor);
}

/** The names of those under review now, in order. Whoever joins meanwhile is among them. */
export function namesUnderReview(state: State, role: Role, { onlyUserId }: Terms, now: number): readonly string[] {
  if (onlyUserId === null) return memberNames(role, now);
  const membership = state.usersById.get(onlyUserId)?.memberships.get(role);
  return membership && isCurrent(membership, now) ? [membership.user.name] : [];
}

/** Tells which of a role's grants a member holds in no other way, grant option included. */
export function lossesIn(state: State, role: Role, now: number): (user: User) => readonly Grant[] {
  const grants = role.grants.all().sort(compareGrants);
  const lossOf = (user: User): Grant[] =>
    grants.filter((grant) => {
      const isElsewhere = ({ holder }: Grant): boolean => holder.kind === "user" || holder.name !== role.name;
      return !check(state, user, grant.privilege, grant.path, now).via.some(
        (other) => isElsewhere(other) && keepsOptionOf(grant, other),
      );
    });
  // Most members have no grant of their own, and those who are in the same roles lose the same.
  const byRoles = new Map<string, Grant[]>();
  return (user) => {
    if (user.grants.size > 0) return lossOf(user);
    const key = rolesOf(user, now)
      .map(({ id }) => id)
      .join();
    const loss = byRoles.get(key) ?? lossOf(user);
    byRoles.set(key, loss);
    return loss;
  };
}

interface Standing {
  readonly user: User;
  readonly addedAt: number;
  readonly choice: Choice | undefined;
}

/**
 * What closing a review makes of one member, or undefined if that needs a decision first.
 * `closer` is null when the console closes it.
 */
export function outcomeOf(
  { state, now }: Actor,
  terms: Terms,
  closer: User | null,
  { user, addedAt, choice }: Standing,
): Outcome | undefined {
  const isNeeded = user.name === state.consoleAccount;
  if (choice !== undefined) return choice === "keep" ? "kept" : isNeeded ? "flagged" : "removed";
  const isDue = now >= terms.dueAt;
  // Someone who joined meanwhile was wanted a moment ago, and may have had no time to be decided on.
  if (isDue && terms.removesUndecided) return isNeeded || addedAt > terms.startedAt ? "flagged" : "removedUndecided";
  if (user === closer) return "referred";
  return isDue || closer === null ? "flagged" : undefined;
}

export const isRemoval = (outcome: Outcome): boolean => outcome === "removed" || outcome === "removedUndecided";

/** The same time of day some months on, in UTC. A day that the month lacks becomes its last. */
export function monthsAfter(time: number, months: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

/** When a repeating review next starts. Counted from the first, so a short month does not move those after it. */
export function nextStartOf(firstStartAt: number, everyMonths: number, now: number): number {
  let round = 1;
  while (monthsAfter(firstStartAt, round * everyMonths) <= now) round += 1;
  return monthsAfter(firstStartAt, round * everyMonths);
}

/**
 * When a round that starts now is due, and when the next starts. A short month cuts the round short.
 * After a start so late that less than half its time would be left, the next round waits instead.
 */
export function roundAt(firstStartAt: number, everyMonths: number, length: number, now: number) {
  const following = nextStartOf(firstStartAt, everyMonths, now);
  const nextAt = following - now >= length / 2 ? following : nextStartOf(firstStartAt, everyMonths, following);
  return { dueAt: Math.min(now + length, nextAt), nextAt };
}

/** A review or a schedule, by the role that it is of. */
interface OfRole {
  readonly roleId: number;
  readonly roleName: string;
}

/** Undefined once the role has been dropped, even if it has a namesake. */
export const roleOf = (state: State, { roleId, roleName }: OfRole): Role | undefined =>
  roleWithId(state, roleId, roleName);

export const mayDecideIn = (actor: Actor, review: OfRole): boolean =>
  mayReview(actor, roleOf(actor.state, review)?.name ?? GONE);

export const mayOpen = (actor: Actor, review: OfRole): boolean => isAuditor(actor) || mayDecideIn(actor, review);
