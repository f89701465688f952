import type { CommandOf } from "../model/command";
import type { Draft } from "./draft";
import { membershipFact, ownerFact } from "../model/facts";
import { may, mayRunUntil, requireNotSuspended, spareAdmin, spareConsoleAccount, type Actor } from "../rules/authority";
import { refuse } from "../model/reasons";
import { isCurrent, type Membership } from "../model/holders";

interface Pair {
  readonly user: string;
  readonly role: string;
}

function getMembership(draft: Draft, names: Pair): Membership | undefined {
  const role = draft.requireRole(names.role);
  return draft.requireUser(names.user).memberships.get(role);
}

function requireMembership(draft: Draft, { now }: Actor, { user, role }: Pair): Membership {
  const membership = getMembership(draft, { user, role });
  if (!membership || !isCurrent(membership, now)) throw refuse("notMember", { user, role }, { field: "user" });
  return membership;
}

function requireFuture({ now }: Actor, until: number | null): void {
  if (until !== null && until <= now) throw refuse("untilPast", {}, { field: "until" });
}

function requireNoExtension(actor: Actor, { user, role }: Pair, end: number | null, until: number | null): void {
  if (!mayRunUntil(actor, end, until)) throw refuse("ownerExtends", { user, role }, { field: "until" });
}

export function addMember(draft: Draft, actor: Actor, command: CommandOf<"addMember">): void {
  const { user, role } = command;
  spareAdmin(actor, { kind: "user", name: user });
  may.addMembers.require(actor, role);
  const asOwner = !may.manageRoles(actor);
  if (asOwner && user === actor.user.name) throw refuse("ownerAddsSelf", { role }, { field: "user" });
  // With that account in it, the role could be neither narrowed nor dropped.
  if (asOwner) spareConsoleAccount(actor, { kind: "user", name: user });
  requireFuture(actor, command.until ?? null);
  const old = getMembership(draft, command);
  requireNotSuspended(draft.requireUser(user));
  if (old && isCurrent(old, actor.now)) throw refuse("alreadyMember", { user, role }, { field: "user" });

  // An owner who removes someone and adds them again gets the old end time back, not an open-ended membership.
  const end = old?.until ?? draft.requireRole(role).formerEnds.get(draft.requireUser(user)) ?? null;
  const until = command.until ?? (asOwner ? end : null);
  requireNoExtension(actor, command, end, until);
  if (old) draft.remove(membershipFact(old));
  draft.add({ kind: "membership", user, role, until });
}

export function removeMember(draft: Draft, actor: Actor, command: CommandOf<"removeMember">): void {
  spareAdmin(actor, { kind: "user", name: command.user });
  may.removeMembers.require(actor, command.role);
  spareConsoleAccount(actor, { kind: "user", name: command.user });
  draft.remove(membershipFact(requireMembership(draft, actor, command)));
}

export function setUntil(draft: Draft, actor: Actor, command: CommandOf<"setUntil">): void {
  const { user, role, until } = command;
  may.removeMembers.require(actor, role);
  spareConsoleAccount(actor, { kind: "user", name: user });
  requireFuture(actor, until);
  const old = requireMembership(draft, actor, command);
  requireNoExtension(actor, command, old.until, until);
  draft.remove(membershipFact(old));
  draft.add({ kind: "membership", user, role, until });
}

export function expire(draft: Draft, actor: Actor, { user, role }: CommandOf<"expire">): void {
  may.manageRoles.require(actor);
  draft.getUser(user);
  const membership = draft.getRole(role)?.members.get(user);
  if (membership && !isCurrent(membership, actor.now)) draft.remove(membershipFact(membership));
}

export function setOwner(draft: Draft, actor: Actor, command: CommandOf<"setOwner">): void {
  may.manageRoles.require(actor);
  const role = draft.requireRole(command.role);
  const user = draft.requireUser(command.user);
  if (command.owner) requireNotSuspended(user);
  if (role.owners.has(user) !== command.owner) draft[command.owner ? "add" : "remove"](ownerFact(user, role));
}

export function setOwnersMayAdd(draft: Draft, actor: Actor, { role, allowed }: CommandOf<"setOwnersMayAdd">): void {
  may.manageRoles.require(actor);
  if (draft.requireRole(role).ownersMayAdd !== allowed)
    draft[allowed ? "add" : "remove"]({ kind: "ownersMayAdd", role });
}
