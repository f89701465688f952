import type { Attributes } from "./attributes";
import type { Holder } from "./change";
import type { GrantSet } from "./grant-set";
import type { NameIndex } from "./name-index";

export interface User {
  readonly kind: "user";
  /** Never reused, so a namesake inherits nothing. Users and roles draw from one sequence. */
  readonly id: number;
  name: string;
  readonly admin: boolean;
  attributes: Attributes;
  readonly grants: GrantSet;
  /** Ended memberships too, until they are swept away: ask `isCurrent`, or use `rolesOf`. */
  readonly memberships: Map<Role, Membership>;
  /** What `grantSetsOf` last gave, if time cannot change it. A change of `memberships` forgets it. */
  grantSets: readonly GrantSet[] | undefined;
  /** How often this process has seen the password set. Tells a sign-in that the password it just checked is already old. */
  passwordChanges: number;
}

export interface Role {
  readonly kind: "role";
  readonly id: number;
  readonly name: string;
  attributes: Attributes;
  readonly grants: GrantSet;
  /** By user name. Ended memberships too: ask `isCurrent`. */
  readonly members: NameIndex<Membership>;
  /** Those of `members` that have an end time. */
  readonly ending: Set<Membership>;
  readonly owners: Set<User>;
  ownersMayAdd: boolean;
  /** The end time that each former member's membership last had. It outlives removal, to bind owners who add again. */
  readonly formerEnds: Map<User, number>;
}

export interface Membership {
  readonly user: User;
  readonly role: Role;
  readonly until: number | null;
}

/** The administrator is the user with this id, whatever its name. */
export const ADMIN_ID = 0;

export const isCurrent = ({ until }: Pick<Membership, "until">, now: number): boolean => until === null || now < until;

export function isIn(user: User, role: Role, now: number): boolean {
  const membership = user.memberships.get(role);
  return membership !== undefined && isCurrent(membership, now);
}

export const rolesOf = (user: User, now: number): Role[] =>
  [...user.memberships.values()].filter((each) => isCurrent(each, now)).map(({ role }) => role);

/** The user's own grants, then each current role's. It is kept, as a check among many users mostly waits for memory. */
export function grantSetsOf(user: User, now: number): readonly GrantSet[] {
  if (user.grantSets) return user.grantSets;
  const sets = [user, ...rolesOf(user, now)].map(({ grants }) => grants);
  if ([...user.memberships.values()].every(({ until }) => until === null)) user.grantSets = sets;
  return sets;
}

export function memberCount(role: Role, now: number): number {
  let count = role.members.size;
  for (const membership of role.ending) if (!isCurrent(membership, now)) count -= 1;
  return count;
}

export const holderOf = ({ kind, name }: User | Role): Holder => ({ kind, name });

export const sortedNames = (holders: Iterable<User | Role>): string[] => [...holders].map(({ name }) => name).sort();
