import { grantFact } from "../model/change";
import { rolesOf, type User } from "../model/holders";
import { may, maySee, owns, type Actor } from "./authority";

/** Who a user is, as it is shown beside their name. */
export interface Profile {
  readonly fullName?: string | undefined;
  readonly email?: string | undefined;
  readonly department?: string | undefined;
  readonly service: boolean;
  readonly suspended: boolean;
  readonly auditor: boolean;
}

export const profileOf = ({
  attributes: { fullName, email, department, service, suspended, auditor },
}: User): Profile => ({
  fullName,
  email,
  department,
  service: service !== undefined,
  suspended: suspended !== undefined,
  auditor: auditor !== undefined,
});

/** Whether some list tells the actor this user's name. Being able to guess it is not enough. */
function maySeeProfile(actor: Actor, user: User): boolean {
  return (
    may.inspectUser(actor, user.name) ||
    rolesOf(user, actor.now).some(({ name }) => owns(actor, name)) ||
    actor.state.ownedBy(user).some(({ name }) => may.inspectRole(actor, name)) ||
    user.grants.all().some((grant) => maySee(actor, grantFact(grant)))
  );
}

/** Null for a user whom the actor may not see, or who does not exist. */
export function profileFor(actor: Actor, name: string): Profile | null {
  const user = actor.state.users.get(name);
  return user && maySeeProfile(actor, user) ? profileOf(user) : null;
}

export type Profiles = readonly (readonly [user: string, profile: Profile | null])[];

/** A user's full name, if they have one and the actor may know it. */
export const fullNameFor = (actor: Actor, user: User | undefined): string | undefined =>
  user?.attributes.fullName !== undefined && maySeeProfile(actor, user) ? user.attributes.fullName : undefined;

/** Pairs, since a login name may be `__proto__`. */
export type FullNames = readonly (readonly [user: string, fullName: string])[];

/** A user within a sentence: "Anna Li (anna)". Two full names can be alike, so the login name stays. */
export const withFullName = (name: string, fullName: string | null | undefined): string =>
  fullName ? `${fullName} (${name})` : name;

/** `withFullName` for someone who may know the full name: the user themself, above all. */
export const named = ({ name, attributes }: User): string => withFullName(name, attributes.fullName);

/** `withFullName` for any of some names. Nobody is the empty text. */
export function namingBy(fullNames: FullNames): (name: string | null) => string {
  const known = new Map(fullNames);
  return (name) => (name === null ? "" : withFullName(name, known.get(name)));
}
