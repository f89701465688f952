import { may, requireMayInspect, type Actor } from "./authority";
import type { Grant } from "../model/change";
import type { Question } from "../model/command";
import { compareText } from "../model/name";
import { PRIVILEGES, privilegesOf } from "../model/privilege";
import { isCurrent, rolesOf, sortedNames, type Role, type User } from "../model/holders";
import type { State } from "../model/state";
import { adminGrant } from "./verdict";

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | boolean)[])[];
}

const sourceOf = ({ holder }: Grant): string => (holder.kind === "role" ? holder.name : "");

/** Own grants first, then by role, path and privilege. */
export const compareGrants = (a: Grant, b: Grant): number =>
  compareText(sourceOf(a), sourceOf(b)) ||
  compareText(a.path, b.path) ||
  PRIVILEGES.indexOf(a.privilege) - PRIVILEGES.indexOf(b.privilege);

/** A holder's grants in order; for a user, those of their roles too. */
export function grantsHeldBy(state: State, holder: User | Role, now: number): Grant[] {
  if (holder === state.admin) return privilegesOf(state.vocabulary).map((privilege) => adminGrant(holder, privilege));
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

/** Answers a LIST statement. The right to ask is tested first, so a refusal never tells whether a name exists. */
export function answer(actor: Actor, question: Question): Table {
  const { state, now } = actor;
  switch (question.type) {
    case "listUsers":
      if (question.role === undefined) {
        may.manageUsers.require(actor);
        return names("User", state.users.sorted());
      }
      may.listMembers.require(actor, question.role);
      return names("User", memberNames(state.requireRole(question.role), now));
    case "listRoles": {
      if (question.user === undefined) {
        may.manageRoles.require(actor);
        return names("Role", state.roles.sorted());
      }
      may.listRolesOf.require(actor, question.user);
      const roles = rolesOf(state.requireUser(question.user), now);
      return names("Role", sortedNames(roles));
    }
    case "listPrivileges": {
      const { holder } = question;
      requireMayInspect(actor, holder);
      const grants = grantsHeldBy(state, state.requireHolder(holder), now);
      return {
        columns: ["Role", "Path", "Privileges", "GrantOption"],
        rows: grants.map((grant) => [sourceOf(grant), grant.path, grant.privilege, grant.grantOption]),
      };
    }
  }
}
