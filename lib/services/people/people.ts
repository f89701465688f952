import type { z } from "zod";
import type { Holder } from "@/lib/core/model/change";
import { memberNames } from "@/lib/core/rules/listing";
import { compareText } from "@/lib/core/model/name";
import { plan } from "@/lib/core/plan/plan";
import {
  isMember,
  may,
  mayGrantSomething,
  mayInspect,
  owns,
  requireMayEndSignIns,
  requireMaySetPassword,
  type Actor,
} from "@/lib/core/rules/authority";
import { isSeriesPrivilege } from "@/lib/core/model/privilege";
import { attempt } from "@/lib/core/model/refusal";
import { isCurrent, memberCount, rolesOf, sortedNames, type Role, type User } from "@/lib/core/model/holders";
import { pageOf, searchNames, type pageInput } from "@/lib/runtime/paging";

type PageAsked = z.output<typeof pageInput>;

const NAMES_IN_A_ROW = 4;
const NAMES_IN_A_PICKER = 30;

/** The first few, and how many there are. */
const sample = (names: readonly string[]) => ({ first: names.slice(0, NAMES_IN_A_ROW), total: names.length });

/** What a holder's own grants are on: their paths, and the names of the global privileges. */
function reachOf({ grants }: User | Role) {
  const places = grants.all().map(({ privilege, path }) => (isSeriesPrivilege(privilege) ? path : privilege));
  return sample([...new Set(places)].sort());
}

function ordered(
  names: readonly string[],
  { search, sort }: PageAsked,
  countOf: (name: string) => number,
): readonly string[] {
  const found = searchNames(names, search);
  if (sort === "name") return found;
  const counted = found.map((name) => ({ name, count: countOf(name) }));
  return counted.sort((a, b) => a.count - b.count).map(({ name }) => name);
}

export function listUsers(actor: Actor, asked: PageAsked) {
  const { state, now } = actor;
  may.manageUsers.require(actor);
  const names = ordered(state.users.sorted(), asked, (name) => rolesOf(state.requireUser(name), now).length);
  return pageOf(names, asked, (name) => {
    const user = state.requireUser(name);
    return { name, isAdmin: user.admin, roles: sample(sortedNames(rolesOf(user, now))), reach: reachOf(user) };
  });
}

/** All roles for MANAGE_ROLE; for anyone else, those that they are in or own. */
function rolesKnownTo(actor: Actor): readonly string[] {
  const { state, user, now } = actor;
  return may.manageRoles(actor)
    ? state.roles.sorted()
    : sortedNames(new Set([...rolesOf(user, now), ...state.ownedBy(user)]));
}

export function listRoles(actor: Actor, asked: PageAsked) {
  const membersOf = (name: string): number | null =>
    may.listMembers(actor, name) ? memberCount(actor.state.requireRole(name), actor.now) : null;
  return pageOf(
    ordered(rolesKnownTo(actor), asked, (name) => membersOf(name) ?? -1),
    asked,
    (name) => {
      const role = actor.state.requireRole(name);
      return { name, members: membersOf(name), owners: sample(sortedNames(role.owners)), reach: reachOf(role) };
    },
  );
}

/** A user's page. MANAGE_USER sees the roles too, as it can list every role's members. */
export function userDetails(actor: Actor, name: string) {
  const { state, now } = actor;
  if (!may.listRolesOf(actor, name) && !mayGrantSomething(actor)) may.inspectUser.require(actor, name);
  const user = state.requireUser(name);
  const seesRoles = may.listRolesOf(actor, name) || may.inspectUser(actor, name);
  const memberships = [...user.memberships.values()]
    .filter((membership) => isCurrent(membership, now))
    .map(({ role, until }) => ({
      role: role.name,
      until,
      mayOpen: may.inspectRole(actor, role.name),
      mayRemove: may.removeMembers(actor, role.name),
    }))
    .sort((a, b) => compareText(a.role, b.role));
  return {
    name,
    isAdmin: user.admin,
    isSelf: user === actor.user,
    memberships: seesRoles ? memberships : null,
    may: {
      inspect: may.inspectUser(actor, name),
      addRoles: may.manageRoles(actor) && !user.admin,
      setPassword: attempt(() => requireMaySetPassword(actor, name)).ok,
      endSignIns: attempt(() => requireMayEndSignIns(actor, name)).ok,
      drop: plan(actor, [{ type: "dropUser", user: name }]).ok,
    },
  };
}

export function roleDetails(actor: Actor, name: string) {
  if (!may.listMembers(actor, name) && !mayGrantSomething(actor)) may.inspectRole.require(actor, name);
  const role = actor.state.requireRole(name);
  const inspect = mayInspect(actor, { kind: "role", name });
  return {
    name,
    members: may.listMembers(actor, name) ? memberCount(role, actor.now) : null,
    owners: inspect ? sortedNames(role.owners) : null,
    ownersMayAdd: inspect && role.ownersMayAdd,
    isMember: isMember(actor, name),
    isOwner: owns(actor, name),
    may: {
      inspect,
      manage: may.manageRoles(actor),
      addMembers: may.addMembers(actor, name),
      removeMembers: may.removeMembers(actor, name),
    },
  };
}

export function listMembers(actor: Actor, asked: PageAsked & { role: string }) {
  may.listMembers.require(actor, asked.role);
  const role = actor.state.requireRole(asked.role);
  return pageOf(searchNames(memberNames(role, actor.now), asked.search), asked, (name) => ({
    name,
    until: role.members.get(name)?.until ?? null,
  }));
}

/**
 * Names to pick from, or none for someone who may not list them and has to type one.
 * With `besides`, a role's members or a user's roles are left out.
 */
export function searchHolders(actor: Actor, asked: { kind: Holder["kind"]; search: string; besides?: string }) {
  const { state, now } = actor;
  const { kind, besides } = asked;
  const complete = kind === "user" ? may.manageUsers(actor) : may.manageRoles(actor);
  const known = kind === "role" ? rolesKnownTo(actor) : complete ? state.users.sorted() : [];
  const isTaken = (name: string): boolean => {
    if (besides === undefined || !complete) return false;
    const [user, role] = kind === "user" ? [name, besides] : [besides, name];
    const membership = state.roles.get(role)?.members.get(user);
    return user === state.admin.name || (membership !== undefined && isCurrent(membership, now));
  };
  const names: string[] = [];
  for (const name of searchNames(known, asked.search)) {
    if (!isTaken(name) && names.push(name) > NAMES_IN_A_PICKER) break;
  }
  return { complete, names: names.slice(0, NAMES_IN_A_PICKER), more: names.length > NAMES_IN_A_PICKER };
}
