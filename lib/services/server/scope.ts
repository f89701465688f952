import { subjectsOf, type Change } from "@/lib/core/model/change";
import { namesIn, type Command } from "@/lib/core/model/command";
import type { Seen } from "@/lib/core/plan/mirror";
import { hasLegalCharacters, hasLegalLength } from "@/lib/core/model/name";
import type { State } from "@/lib/core/model/state";
import type { Client } from "@/lib/iotdb/client";
import { listGrants, listRoles, listUsers } from "@/lib/iotdb/listings";
import { askEach } from "@/lib/iotdb/ask-each";

/** What to ask the server, by name: the parts of `Seen`. */
export class Scope {
  readonly users = new Set<string>();
  readonly roles = new Set<string>();
  readonly rolesOf = new Set<string>();
  readonly membersOf = new Set<string>();

  /** `whole` adds the user's roles. */
  addUser(name: string, whole = false): this {
    this.users.add(name);
    if (whole) this.rolesOf.add(name);
    return this;
  }

  /** `whole` adds the role's members. */
  addRole(name: string, whole = false): this {
    this.roles.add(name);
    if (whole) this.membersOf.add(name);
    return this;
  }

  /** All that a user's rights rest on. */
  addRightsOf(state: State, name: string): this {
    for (const role of state.users.get(name)?.memberships.keys() ?? []) this.addRole(role.name);
    return this.addUser(name, true);
  }

  /** The names in a command are as someone typed them. One that cannot exist is not asked about. */
  addCommands(state: State, commands: readonly Command[]): this {
    const canExist = (name: string): boolean => hasLegalCharacters(name) && hasLegalLength(name);
    for (const command of commands) {
      const { user, role } = namesIn(command);
      if (user !== undefined && (state.users.has(user) || canExist(user))) {
        this.addUser(user, command.type === "dropUser" || role !== undefined);
      }
      if (role !== undefined && (state.roles.has(role) || canExist(role)))
        this.addRole(role, command.type === "dropRole");
    }
    return this;
  }

  addChanges(changes: readonly Change[]): this {
    // Removals come first, but a dropped role's memberships come before it.
    for (const change of changes) if (change.kind === "role") this.addRole(change.role, true);
    for (const change of changes) {
      const { user, role } = subjectsOf(change);
      if (role !== undefined) this.addRole(role);
      const listedByRole = role !== undefined && this.membersOf.has(role);
      if (user !== undefined && !listedByRole) this.addUser(user, change.kind === "membership");
    }
    return this;
  }

  /** Moves the questions that `asked` lacks into it, and keeps only those. False if there are none. */
  keepNew(asked: Scope): boolean {
    const parts = ["users", "roles", "rolesOf", "membersOf"] as const;
    for (const part of parts) {
      for (const name of this[part]) {
        if (asked[part].has(name)) this[part].delete(name);
        else asked[part].add(name);
      }
    }
    return parts.some((part) => this[part].size > 0);
  }
}

/** Asks the server, and also about whom its answers newly name. It returns every answer or throws: never a part. */
export async function readScope(client: Client, state: State, scope: Scope): Promise<Seen> {
  const grantsOf = (kind: "user" | "role", names: Iterable<string>) =>
    askEach(names, (name) => listGrants(client, { kind, name }));
  const others = (names: Set<string>): string[] => [...names].filter((name) => name !== state.admin.name);
  const [users, roles, rolesOf, membersOf] = await Promise.all([
    grantsOf("user", others(scope.users)),
    grantsOf("role", scope.roles),
    askEach(others(scope.rolesOf), (user) => listRoles(client, user)),
    askEach(scope.membersOf, (role) => listUsers(client, role)),
  ]);
  const joined = [...rolesOf].flatMap(([user, names]) =>
    [...names].filter((role) => !roles.has(role) && !state.roles.get(role)?.members.has(user)),
  );
  const strangers = [...membersOf.values()].flatMap((names) =>
    [...names].filter((user) => !users.has(user) && !state.users.has(user)),
  );
  for (const [name, grants] of await grantsOf("role", new Set(joined))) roles.set(name, grants);
  for (const [name, grants] of await grantsOf("user", new Set(strangers))) users.set(name, grants);
  return { users, roles, rolesOf, membersOf };
}
