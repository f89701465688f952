import { may, mayInspect, maySee, type Actor } from "../rules/authority";
import { grantFact, subjectsOf, type Change, type Grant } from "../model/change";
import type { Draft } from "./draft";
import { memberCount } from "../model/holders";
import { fullNameFor } from "../rules/profile";
import { check } from "../rules/verdict";

/** A change with what it means for people, as far as the viewer may know. */
export interface Effect {
  readonly change: Change;
  /** Of the user whom it is about. */
  readonly fullName?: string | undefined;
  /** For a role's grant: how many members it reaches. */
  readonly members?: number;
  /** For a grant: other grants that give the same access afterwards, so that losing it changes nothing, or gaining it adds nothing. */
  readonly anyway: readonly Grant[];
}

/**
 * The grants that a REVOKE of the removed ones would wipe as well, though they stay.
 * IoTDB has no statement for removing one grant, so these must be granted again.
 */
export function keptGrants(draft: Draft, changes: readonly Change[]): Grant[] {
  const grantsAfter = ({ holder }: Grant) => draft.getHolder(holder)?.grants;
  const after = (grant: Grant): Grant | undefined => grantsAfter(grant)?.get(grant.privilege, grant.path);
  const grants = changes.filter((change) => change.kind === "grant");
  // A grant that only gains the option needs no REVOKE.
  const revoked = grants.filter((grant) => grant.op === "remove" && !after(grant)?.grantOption);
  const wiped = revoked.flatMap((grant) => grantsAfter(grant)?.coveredBy(grant.privilege, grant.path) ?? []);
  const fresh = new Set(wiped.length > 0 ? grants.filter(({ op }) => op === "add").map(after) : []);
  return [...new Set(wiped)].filter((grant) => !fresh.has(grant));
}

/**
 * What the actor may see of the changes that their own commands make. That is all that they named;
 * but dropping a role must not list its members to someone who may not list them.
 */
export function visibleChanges(actor: Actor, changes: readonly Change[]): Change[] {
  const removals = changes.filter(({ op }) => op === "remove");
  const dropped = new Set(removals.flatMap((each) => (each.kind === "role" ? each.role : [])));
  const droppedUsers = new Set(removals.flatMap((each) => (each.kind === "user" ? each.user : [])));
  return changes.filter((change) => {
    const implied =
      change.op === "remove" &&
      ((change.kind === "membership" && dropped.has(change.role)) ||
        (change.kind === "owner" && droppedUsers.has(change.user)));
    return !implied || maySee(actor, change);
  });
}

export function effectOf(actor: Actor, draft: Draft, change: Change): Effect {
  const fullName = fullNameFor(actor, actor.state.users.get(subjectsOf(change).user ?? ""));
  if (change.kind !== "grant") return { change, fullName, anyway: [] };
  const { holder, privilege, path } = change;
  const after = draft.getHolder(holder);
  const via = after ? check(draft.state, after, privilege, path, actor.now).via : [];
  const isOwn = (grant: Grant): boolean => grant.holder.kind === holder.kind;
  const anyway = via
    .filter((grant) => !(isOwn(grant) && grant.path === path && grant.privilege === privilege))
    .filter((grant) => mayInspect(actor, holder) || (isOwn(grant) && maySee(actor, grantFact(grant))));
  const role = holder.kind === "role" ? actor.state.roles.get(holder.name) : undefined;
  const members = role && may.listMembers(actor, role.name) ? memberCount(role, actor.now) : undefined;
  return { change, fullName, members, anyway };
}
