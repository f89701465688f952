import { may, requireMaySetPassword, requireNotSuspended, spareConsoleAccount, type Actor } from "../rules/authority";
import type { Holder } from "../model/change";
import type { CommandOf } from "../model/command";
import type { Draft } from "./draft";
import { belongingsOf } from "../model/facts";
import { requireLegalName, requireLegalPassword } from "../model/name";
import { refuse } from "../model/reasons";

/** Removes a user or role with all that hangs on it. Whether that is allowed has been decided before. */
export function dropHolder(draft: Draft, holder: Holder): void {
  const whole = holder.kind === "user" ? draft.requireUser(holder.name) : draft.requireWholeRole(holder.name);
  for (const fact of belongingsOf(draft.state, whole).reverse()) draft.remove(fact);
}

export function createUser(draft: Draft, actor: Actor, { user, password }: CommandOf<"createUser">): void {
  if (user === actor.state.admin.name) throw refuse("adminName", { admin: user }, { field: "user" });
  may.manageUsers.require(actor);
  requireLegalName(actor.state.vocabulary, "user", user);
  if (password !== null) requireLegalPassword(password);
  if (draft.getUser(user)) throw refuse("userExists", { user }, { field: "user" });
  draft.add({ kind: "user", user });
  if (password !== null) draft.add({ kind: "password", user });
}

export function dropUser(draft: Draft, actor: Actor, { user }: CommandOf<"dropUser">): void {
  if (user === actor.state.admin.name) throw refuse("adminUndroppable", { admin: user }, { field: "user" });
  if (user === actor.user.name) throw refuse("dropSelf", {}, { field: "user" });
  may.manageUsers.require(actor);
  spareConsoleAccount(actor, { kind: "user", name: user });
  dropHolder(draft, { kind: "user", name: user });
}

export function setPassword(draft: Draft, actor: Actor, { user, password }: CommandOf<"setPassword">): void {
  requireMaySetPassword(actor, user);
  requireLegalPassword(password);
  requireNotSuspended(draft.requireUser(user));
  draft.add({ kind: "password", user });
}

export function renameUser(draft: Draft, actor: Actor, { user, to }: CommandOf<"renameUser">): void {
  const { admin, vocabulary } = actor.state;
  if (!vocabulary.renamesUsers) throw refuse("noRenaming");
  if (draft.changes().length > 0) throw refuse("renameAlone");
  if (user === admin.name && !actor.user.admin) throw refuse("adminRename", { admin: user }, { field: "user" });
  if (to === admin.name) throw refuse("adminName", { admin: to }, { field: "name" });
  may.renameUser.require(actor, user);
  spareConsoleAccount(actor, { kind: "user", name: user });
  requireLegalName(vocabulary, "name", to);
  draft.requireUser(user);
  if (draft.getUser(to)) throw refuse("userExists", { user: to }, { field: "name" });
  draft.add({ kind: "rename", user, to });
}

export function createRole(draft: Draft, actor: Actor, { role }: CommandOf<"createRole">): void {
  if (role === actor.state.admin.name) throw refuse("adminName", { admin: role }, { field: "role" });
  may.manageRoles.require(actor);
  requireLegalName(actor.state.vocabulary, "role", role);
  if (draft.getRole(role)) throw refuse("roleExists", { role }, { field: "role" });
  draft.add({ kind: "role", role });
}

export function dropRole(draft: Draft, actor: Actor, command: CommandOf<"dropRole">): void {
  may.manageRoles.require(actor);
  spareConsoleAccount(actor, { kind: "role", name: command.role });
  dropHolder(draft, { kind: "role", name: command.role });
}
