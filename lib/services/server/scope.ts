import { subjectsOf, type Change } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { hasLegalCharacters, hasLegalLength } from "@/lib/core/model/name";
import type { Message } from "@/lib/core/model/refusal";
import type { Dialect } from "@/lib/core/model/scope";
import type { State } from "@/lib/core/model/state";

/** What to ask the server, by name: the parts of `Seen`. */
export class Scope {
  readonly users = new Set<string>();
  readonly roles = new Set<string>();
  readonly rolesOf = new Set<string>();
  readonly membersOf = new Set<string>();
  /** What reading came across and could not take in, each once. */
  readonly warnings = new Map<string, Message>();

  /** `only` leaves out the grants of the other model, so what is read with it must not be taken into the mirror. */
  constructor(readonly only?: Dialect) {}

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
      const { user, role } = subjectsOf(command);
      if (user !== undefined && (state.users.has(user) || canExist(user))) {
        this.addUser(user, command.type === "dropUser" || role !== undefined);
      }
      if (command.type === "renameUser" && canExist(command.to)) this.addUser(command.to);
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
      if (change.kind === "rename") this.addUser(change.to);
      if (role !== undefined) this.addRole(role);
      const listedByRole = role !== undefined && this.membersOf.has(role);
      if (user !== undefined && !listedByRole) this.addUser(user, change.kind === "membership");
    }
    return this;
  }

  warn(key: string, values: Message["values"]): void {
    this.warnings.set(JSON.stringify([key, values]), { key: `server.warning.${key}`, values });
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
