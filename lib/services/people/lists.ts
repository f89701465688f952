import type { z } from "zod";
import type { Holder } from "@/lib/core/model/change";
import { isCurrent, memberCount, rolesOf, sortedNames } from "@/lib/core/model/holders";
import { holderFits, searchAmong } from "@/lib/core/model/search";
import { may, type Actor } from "@/lib/core/rules/authority";
import { memberNames } from "@/lib/core/rules/listing";
import { profileOf } from "@/lib/core/rules/profile";
import { maxDaysOf } from "@/lib/core/rules/request";
import type { Caller } from "@/lib/runtime/caller";
import { firstOf, pageOf, type pageInput } from "@/lib/runtime/paging";
import { allowancesIn } from "./allows";
import { filterUsers, type usersInput } from "./user-filter";

type PageAsked = z.output<typeof pageInput>;

const NAMES_IN_A_ROW = 4;
const PATHS_IN_A_ROW = 3;
const NAMES_IN_A_PICKER = 30;
const DEPARTMENTS_OFFERED = 500;

/** The first few, and how many there are. */
const sample = (names: readonly string[]) => firstOf(names, NAMES_IN_A_ROW);

function ordered(names: readonly string[], { sort }: PageAsked, countOf: (name: string) => number): readonly string[] {
  if (sort === "name") return names;
  const counted = names.map((name) => ({ name, count: countOf(name) }));
  return counted.sort((a, b) => a.count - b.count).map(({ name }) => name);
}

export async function listUsers(caller: Caller, asked: z.output<typeof usersInput>) {
  const { state, now } = caller;
  may.listUsers.require(caller);
  const names = ordered(
    await filterUsers(caller, asked),
    asked,
    (name) => rolesOf(state.requireUser(name), now).length,
  );
  return pageOf(names, asked, (name) => {
    const user = state.requireUser(name);
    return {
      name,
      isAdmin: user.admin,
      profile: profileOf(user),
      roles: sample(sortedNames(rolesOf(user, now))),
      allows: allowancesIn(user.grants.all(), PATHS_IN_A_ROW),
    };
  });
}

export function listDepartments(actor: Actor): string[] {
  may.listUsers.require(actor);
  return [...actor.state.withAttribute("department").keys()].sort().slice(0, DEPARTMENTS_OFFERED);
}

/** All roles for MANAGE_ROLE; for anyone else, those that they are in or own. */
function rolesKnownTo(actor: Actor): readonly string[] {
  const { state, user, now } = actor;
  return may.listRoles(actor)
    ? state.roles.sorted()
    : sortedNames(new Set([...rolesOf(user, now), ...state.ownedBy(user)]));
}

export function listRoles(actor: Actor, asked: PageAsked) {
  const { state, now } = actor;
  const membersOf = (name: string): number | null =>
    may.listMembers(actor, name) ? memberCount(state.requireRole(name), now) : null;
  const names = ordered(
    searchAmong(rolesKnownTo(actor), state.roles, asked.search),
    asked,
    (name) => membersOf(name) ?? -1,
  );
  return pageOf(names, asked, (name) => {
    const role = state.requireRole(name);
    return {
      name,
      description: role.attributes.description ?? null,
      maxDays: maxDaysOf(role) ?? null,
      members: membersOf(name),
      owners: sample(sortedNames(role.owners)),
      allows: allowancesIn(role.grants.all(), PATHS_IN_A_ROW),
    };
  });
}

export function listMembers(actor: Actor, asked: PageAsked & { role: string }) {
  const { state, now } = actor;
  may.listMembers.require(actor, asked.role);
  const role = state.requireRole(asked.role);
  return pageOf(searchAmong(memberNames(role, now), state.users, asked.search), asked, (name) => ({
    name,
    profile: profileOf(state.requireUser(name)),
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
  const complete = kind === "user" ? may.listUsers(actor) : may.listRoles(actor);
  const known = kind === "role" ? rolesKnownTo(actor) : complete ? state.users.sorted() : [];
  const isTaken = (name: string): boolean => {
    if (besides === undefined || !complete) return false;
    const [user, role] = kind === "user" ? [name, besides] : [besides, name];
    const membership = state.roles.get(role)?.members.get(user);
    const isSuspended = kind === "user" && state.requireUser(name).attributes.suspended !== undefined;
    return user === state.admin.name || isSuspended || (membership !== undefined && isCurrent(membership, now));
  };
  const [fits, found] = [holderFits(asked.search), new Array<Found>()];
  for (const name of known) {
    const holder = state.requireHolder({ kind, name });
    if (!fits(holder) || isTaken(name)) continue;
    const { fullName, email, department, description } = holder.attributes;
    if (found.push({ name, fullName, email, about: department ?? description }) > NAMES_IN_A_PICKER) break;
  }
  const shown = found.slice(0, NAMES_IN_A_PICKER);
  return { complete, found: shown, more: found.length > shown.length };
}

export interface Found {
  readonly name: string;
  readonly fullName?: string | undefined;
  readonly email?: string | undefined;
  /** A user's department, or a role's description. */
  readonly about?: string | undefined;
}
