import { managesBoth, may, mayGrant, maySee, requireMaySetAttribute, type Actor } from "./authority";
import { subjectsOf, type Change, type Fact } from "../model/change";
import { isCurrent, type Role, type User } from "../model/holders";
import { attempt } from "../model/refusal";
import type { State } from "../model/state";

/** A fact as history holds it: under the names of that day, with the ids that tell a namesake from the one meant. */
export interface Past<F extends Fact = Fact> {
  readonly fact: F;
  readonly userId: number | null;
  readonly roleId: number | null;
}

/** No user or role has this name, so nobody is it, is in it or owns it. */
export const GONE = "";

export const userWithId = (state: State, id: number | null): User | undefined => state.usersById.get(id ?? -1);

export function roleWithId(state: State, id: number | null, name: string): Role | undefined {
  const role = state.roles.get(name);
  return role?.id === id ? role : undefined;
}

export function withNames<F extends Fact>(fact: F, names: { user: string; role: string }): F {
  const plain: Fact = fact;
  if ("holder" in plain) return { ...fact, holder: { ...plain.holder, name: names[plain.holder.kind] } };
  return { ...fact, ...("user" in plain && { user: names.user }), ...("role" in plain && { role: names.role }) };
}

/** The fact under today's names, with `GONE` for a user or role that has been dropped. */
export const asOfToday = <F extends Fact>(state: State, { fact, userId, roleId }: Past<F>): F =>
  withNames(fact, {
    user: userWithId(state, userId)?.name ?? GONE,
    role: roleWithId(state, roleId, subjectsOf(fact).role ?? GONE)?.name ?? GONE,
  });

/**
 * Whether today's rights let the actor list a past fact. `named` says that they gave the user's name themselves, in making
 * the change or in asking: MANAGE_ROLE may list a named user's roles. Nobody named the members that went with a dropped role.
 */
export function maySeePast(actor: Actor, past: Past, named: boolean): boolean {
  const fact = asOfToday(actor.state, past);
  if (maySee(actor, fact)) return true;
  return named && fact.kind === "membership" && fact.role !== GONE && may.manageRoles(actor);
}

/** Whether taking a change back would restore or remove anything. */
export function isReversible(change: Change, now: number): boolean {
  if (change.kind === "membership") return isCurrent(change, now);
  return change.kind !== "password";
}

/** Whether undoing is worth offering to the actor. `plan` has the last word. */
export function mayReverse(actor: Actor, past: Past<Change>): boolean {
  const change = asOfToday(actor.state, past);
  switch (change.kind) {
    case "grant":
      return mayGrant(actor, change.privilege, change.path);
    case "membership":
      return (change.op === "add" ? may.removeMembers : may.addMembers)(actor, change.role);
    case "attribute":
      return attempt(() => requireMaySetAttribute(actor, change.holder, change.name)).ok;
    case "rename":
      return may.renameUser(actor, change.user);
    case "separation":
      return managesBoth(actor);
    case "user":
      return may.manageUsers(actor);
    default:
      return may.manageRoles(actor);
  }
}
