import { may, requireMayInspect, type Actor } from "./authority";
import type { Grant } from "../model/change";
import type { Question } from "../model/command";
import { compareText } from "../model/name";
import { currentName, isTablePrivilege, PRIVILEGES_OF_BOTH, privilegesOf, tablePrivilegesOf } from "../model/privilege";
import { isScope, listedScope, type Dialect } from "../model/scope";
import { isCurrent, rolesOf, sortedNames, type Role, type User } from "../model/holders";
import type { State } from "../model/state";
import { adminGrant } from "./verdict";

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | boolean)[])[];
}

const sourceOf = ({ holder }: Grant): string => (holder.kind === "role" ? holder.name : "");

/** Own grants first, then by role, path and privilege, with tables after series. */
export const compareGrants = (a: Grant, b: Grant): number =>
  compareText(sourceOf(a), sourceOf(b)) ||
  Number(isScope(a.path)) - Number(isScope(b.path)) ||
  compareText(a.path, b.path) ||
  PRIVILEGES_OF_BOTH.indexOf(a.privilege) - PRIVILEGES_OF_BOTH.indexOf(b.privilege);

/** A holder's grants in order; for a user, those of their roles too. */
export function grantsHeldBy(state: State, holder: User | Role, now: number): Grant[] {
  if (holder === state.admin) {
    const privileges = [...privilegesOf(state.vocabulary), ...tablePrivilegesOf(state.vocabulary)];
    return privileges.map((privilege) => adminGrant(holder, privilege));
  }
  const sources = holder.kind === "user" ? [holder, ...rolesOf(holder, now)] : [holder];
  return sources.flatMap(({ grants }) => grants.all()).sort(compareGrants);
}

export function memberNames(role: Role, now: number): readonly string[] {
  const ended = new Set([...role.ending].filter((each) => !isCurrent(each, now)).map(({ user }) => user.name));
  return ended.size === 0 ? role.members.sorted() : role.members.sorted().filter((name) => !ended.has(name));
}

const names = (column: string, sorted: readonly string[]): Table => ({
  columns: [column],
  rows: sorted.map((name) => [name]),
});

/** Each dialect lists its own grants, and the global privileges that it has a name for. */
function privileges({ vocabulary }: State, grants: readonly Grant[], dialect: Dialect = "tree"): Table {
  const placeOf = ({ privilege, path }: Grant): string | undefined => {
    if (isTablePrivilege(privilege)) return dialect === "table" ? listedScope(path) : undefined;
    if (dialect === "tree") return path;
    const isNamed = vocabulary.tableGlobals?.some((global) => global === currentName(vocabulary, privilege));
    return isNamed ? "" : undefined;
  };
  return {
    columns: ["Role", dialect === "tree" ? "Path" : "Scope", "Privileges", "GrantOption"],
    rows: grants.flatMap((grant) => {
      const place = placeOf(grant);
      return place === undefined ? [] : [[sourceOf(grant), place, grant.privilege, grant.grantOption]];
    }),
  };
}

/** Answers a LIST statement. The right to ask is tested first, so a refusal never tells whether a name exists. */
export function answer(actor: Actor, question: Question): Table {
  const { state, now } = actor;
  switch (question.type) {
    case "listUsers":
      if (question.role === undefined) {
        may.listUsers.require(actor);
        return names("User", state.users.sorted());
      }
      may.listMembers.require(actor, question.role);
      return names("User", memberNames(state.requireRole(question.role), now));
    case "listRoles": {
      if (question.user === undefined) {
        may.listRoles.require(actor);
        return names("Role", state.roles.sorted());
      }
      may.listRolesOf.require(actor, question.user);
      const roles = rolesOf(state.requireUser(question.user), now);
      return names("Role", sortedNames(roles));
    }
    case "listPrivileges": {
      const { holder } = question;
      requireMayInspect(actor, holder);
      return privileges(state, grantsHeldBy(state, state.requireHolder(holder), now), question.dialect);
    }
  }
}

/** What grants allow, in order, without whose they are. */
export const allowedBy = (grants: Grant[]): Omit<Grant, "holder">[] =>
  grants.sort(compareGrants).map(({ privilege, path, grantOption }) => ({ privilege, path, grantOption }));
