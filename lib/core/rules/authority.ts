import { ATTRIBUTES, refuse as refuseOfPeople, type AttributeName } from "../model/attributes";
import { subjectsOf, type Fact, type Holder } from "../model/change";
import { EVERYTHING, ROOT, subtreeOf, type Path } from "../model/path";
import {
  currentName,
  isSeriesPrivilege,
  isTablePrivilege,
  type GlobalPrivilege,
  type Privilege,
} from "../model/privilege";
import { anyCovers, partsBelow } from "../model/parts";
import { refuse } from "../model/reasons";
import { ANY, TABLES } from "../model/scope";
import { isIn, rolesOf, type Role, type User } from "../model/holders";
import type { State } from "../model/state";
import { check } from "./verdict";

/** Someone acting on a state at a moment. Every rule about who may do what takes one. */
export interface Actor {
  readonly state: State;
  readonly user: User;
  readonly now: number;
}

export const holds = ({ state, user, now }: Actor, privilege: GlobalPrivilege): boolean =>
  check(state, user, privilege, EVERYTHING, now).allowed;

export const owns = ({ state, user }: Actor, role: string): boolean => state.roles.get(role)?.owners.has(user) === true;

export function isMember({ state, user, now }: Actor, role: string): boolean {
  const found = state.roles.get(role);
  return found !== undefined && isIn(user, found, now);
}

/** Something that needs a global privilege, unless `excuse` says that this actor may anyway. */
interface Ability<Args extends unknown[]> {
  (actor: Actor, ...args: Args): boolean;
  /** Throws the 803 that names the privilege. */
  readonly require: (actor: Actor, ...args: Args) => void;
}

function ability<Args extends unknown[] = []>(
  privilege: GlobalPrivilege,
  excuse?: (actor: Actor, ...args: Args) => boolean,
): Ability<Args> {
  const allowed = (actor: Actor, ...args: Args): boolean =>
    excuse?.(actor, ...args) === true || holds(actor, privilege);
  const require = (actor: Actor, ...args: Args): void => {
    if (allowed(actor, ...args)) return;
    throw refuse("missingPrivilege", { privilege: currentName(actor.state.vocabulary, privilege) });
  };
  return Object.assign(allowed, { require });
}

export const isAuditor = ({ user }: Actor): boolean => user.attributes.auditor !== undefined;

/** The same, for something that only looks: an auditor may too. */
const sight = <Args extends unknown[] = []>(
  privilege: GlobalPrivilege,
  excuse?: (actor: Actor, ...args: Args) => boolean,
): Ability<Args> => ability(privilege, (actor, ...args) => isAuditor(actor) || excuse?.(actor, ...args) === true);

const isSelf = (actor: Actor, user: string): boolean => actor.user.name === user;

/** Who may do what with users and roles: `may.listMembers(actor, role)`, or `may.listMembers.require(actor, role)`. */
export const may = {
  manageUsers: ability("MANAGE_USER"),
  manageRoles: ability("MANAGE_ROLE"),
  manageUsersOrRoles: ability("MANAGE_USER", (actor) => holds(actor, "MANAGE_ROLE")),
  setPassword: ability("MANAGE_USER", isSelf),
  renameUser: ability("MANAGE_USER", isSelf),
  endSignIns: ability("MANAGE_USER", isSelf),
  listUsers: sight("MANAGE_USER"),
  listRoles: sight("MANAGE_ROLE"),
  listUsersOrRoles: sight("MANAGE_USER", (actor) => holds(actor, "MANAGE_ROLE")),
  inspectUser: sight("MANAGE_USER", isSelf),
  listRolesOf: sight("MANAGE_ROLE", isSelf),
  inspectRole: sight("MANAGE_ROLE", (actor, role: string) => isMember(actor, role) || owns(actor, role)),
  listMembers: sight("MANAGE_USER", owns),
  removeMembers: ability("MANAGE_ROLE", owns),
  addMembers: ability(
    "MANAGE_ROLE",
    (actor, role: string) => owns(actor, role) && actor.state.requireRole(role).ownersMayAdd,
  ),
};

/** Whether the actor may list every user, role, membership and grant. */
export const seesEverything = (actor: Actor): boolean => may.listUsers(actor) && may.listRoles(actor);

export function requireSeesEverything(actor: Actor): void {
  may.listUsers.require(actor);
  may.listRoles.require(actor);
}

export const managesBoth = (actor: Actor): boolean => may.manageUsers(actor) && may.manageRoles(actor);

/** For what reaches all users and roles: the directory, auditors, and rules of separation. */
export function requireManagesBoth(actor: Actor): void {
  may.manageRoles.require(actor);
  may.manageUsers.require(actor);
}

export function requireAdmin(actor: Actor): void {
  if (!actor.user.admin) throw refuse("adminOnly");
}

/** People see and end their own sign-ins; MANAGE_USER those of anyone but the administrator. */
export function requireMayEndSignIns(actor: Actor, user: string): void {
  const { admin } = actor.state;
  if (user === admin.name && !actor.user.admin) throw refuse("adminSignIns", { admin: admin.name });
  may.endSignIns.require(actor, user);
}

export const isConsoleAccount = ({ consoleAccount }: Pick<State, "consoleAccount">, { kind, name }: Holder): boolean =>
  kind === "user" && name === consoleAccount;

/** The administrator holds everything, and so takes no grant and no role. */
export function spareAdmin({ state: { admin } }: Actor, { kind, name }: Holder): void {
  if (kind === "user" && name === admin.name) throw refuse("adminHoldsEverything", { admin: name }, { field: "user" });
}

/** The two whom no directory and no rule may touch. */
export const isSpared = (state: State, user: User): boolean => user.admin || isConsoleAccount(state, user);

/** Stops whoever would lock the console out of its server, directly or through one of that account's roles. */
export function spareConsoleAccount({ state }: Actor, { kind, name }: Holder): void {
  const account = state.consoleAccount;
  if (account === null) return;
  const touched = kind === "user" ? name === account : state.roles.get(name)?.members.has(account);
  if (touched) throw refuse("consoleAccount", { user: account });
}

/** Throws unless the actor may set this user's password. */
export function requireMaySetPassword(actor: Actor, user: string): void {
  const { admin } = actor.state;
  if (user === admin.name && !actor.user.admin) throw refuse("adminPassword", { admin: admin.name });
  may.setPassword.require(actor, user);
  spareConsoleAccount(actor, { kind: "user", name: user });
}

/** Only MANAGE_ROLE lets a membership run past the end that it was given. */
export const mayRunUntil = (actor: Actor, end: number | null, until: number | null): boolean =>
  end === null || (end > actor.now && until !== null && until <= end) || may.manageRoles(actor);

export function requireMaySetAttribute(actor: Actor, holder: Holder, name: AttributeName): void {
  const admin = actor.state.admin.name;
  // The administrator's address is where warnings about everyone else go.
  if (holder.kind === "user" && holder.name === admin && !actor.user.admin)
    throw refuseOfPeople("adminProfile", { admin });
  if (ATTRIBUTES[name].setBy === "both") requireManagesBoth(actor);
  (holder.kind === "user" ? may.manageUsers : may.manageRoles).require(actor);
  if (name !== "suspended") return;
  if (holder.name === admin) throw refuseOfPeople("adminUnsuspendable", { admin });
  if (holder.name === actor.user.name) throw refuseOfPeople("suspendSelf");
}

/** Someone who is suspended gets no grant, role, password or sign-in, so that no stale file can let a leaver back in. */
export function requireNotSuspended({ name, attributes }: User | Role): void {
  if (attributes.suspended) throw refuseOfPeople("suspended", { user: name }, { field: "user" });
}

const grantsAnything = (actor: Actor): boolean => {
  const privilege = actor.state.vocabulary.grantsAnything;
  return actor.user.admin || (privilege !== undefined && holds(actor, privilege));
};

/** Granting and revoking need that very privilege, with the option, on a path that covers this one. */
export function mayGrant(actor: Actor, privilege: Privilege, path: Path): boolean {
  const { via } = check(actor.state, actor.user, privilege, path, actor.now);
  return via.some((grant) => grant.grantOption && grant.privilege === privilege) || grantsAnything(actor);
}

const grantsOf = ({ user, now }: Actor) => [user, ...rolesOf(user, now)].flatMap(({ grants }) => grants.all());

export const mayGrantSomething = (actor: Actor): boolean =>
  grantsAnything(actor) || grantsOf(actor).some(({ grantOption }) => grantOption);

/** Whether the actor has any right to hand out: users, roles or a grant. */
export const mayHandOut = (actor: Actor): boolean => may.manageUsersOrRoles(actor) || mayGrantSomething(actor);

const INSPECTING = { user: may.inspectUser, role: may.inspectRole };

export const mayInspect = (actor: Actor, { kind, name }: Holder): boolean => INSPECTING[kind](actor, name);

export const requireMayInspect = (actor: Actor, { kind, name }: Holder): void => INSPECTING[kind].require(actor, name);

/** Whether a LIST would tell the actor this fact. Of a holder they may not list, they see the grants they could revoke. */
export function maySee(actor: Actor, fact: Fact): boolean {
  if (fact.kind === "grant") return mayInspect(actor, fact.holder) || mayGrant(actor, fact.privilege, fact.path);
  if (fact.kind === "separation") return seesEverything(actor);
  if (fact.kind === "attribute") return mayInspect(actor, fact.holder);
  const { user = "", role = "" } = subjectsOf(fact);
  switch (fact.kind) {
    case "membership":
      return isSelf(actor, user) || may.listMembers(actor, role);
    case "role":
    case "owner":
    case "ownersMayAdd":
      return may.inspectRole(actor, role);
    default:
      return may.inspectUser(actor, user);
  }
}

/** The scopes whose names the server shows this user: where they hold a table privilege, and all with SYSTEM. */
export function scopesSeenBy(actor: Actor): Path[] {
  if (holds(actor, "SYSTEM")) return [ANY];
  return [...new Set(grantsOf(actor).flatMap(({ privilege, path }) => (isTablePrivilege(privilege) ? [path] : [])))];
}

/** The parts of a tree that the actor sees: where they hold some privilege, and all of it if they may grant anything. */
export function visibleParts(actor: Actor, top: Path = ROOT): Path[] {
  if (grantsAnything(actor)) return [subtreeOf(top)];
  if (top === TABLES) return scopesSeenBy(actor);
  const paths = grantsOf(actor).flatMap(({ privilege, path }) => (isSeriesPrivilege(privilege) ? [path] : []));
  return [...new Set(paths)];
}

/** Whether a node lies in one of `visibleParts`, or on the way down to one. */
export const isVisible = (parts: readonly Path[], node: Path): boolean =>
  anyCovers(parts, node) || partsBelow(parts, node).length > 0;
