import { readAttribute, refuse } from "../model/attributes";
import type { CommandOf } from "../model/command";
import type { User } from "../model/holders";
import { refuse as refuseOfAudit } from "../model/separation";
import { requireMaySetAttribute, requireNotSuspended, type Actor } from "../rules/authority";
import type { Draft } from "./draft";
import { accessOf } from "./suspension";

/** The mark says that nobody can use the account. It is refused where that would not be true. */
function requireLockedOut(draft: Draft, { now }: Actor, user: User): void {
  const isNew = draft.adds({ kind: "user", user: user.name });
  const getsPassword = draft.adds({ kind: "password", user: user.name });
  const isLockedOut = isNew ? !getsPassword : getsPassword && accessOf(draft.state, user, now).length === 0;
  if (!isLockedOut) throw refuse("markAlone", { user: user.name });
}

/** One person is one user, and the directory has no say over the administrator or the console's account. */
function requireLinkable(draft: Draft, { state }: Actor, user: string, id: string): void {
  if (user === state.admin.name || user === state.consoleAccount) throw refuse("neverLinked", { user });
  for (const { name } of state.withAttribute("directoryId").get(id) ?? []) draft.getUser(name);
  const [other] = draft.state.withAttribute("directoryId").get(id) ?? [];
  if (other) throw refuse("linkedAlready", { user: other.name });
}

export function setAttribute(draft: Draft, actor: Actor, command: CommandOf<"setAttribute">): void {
  const { holder, name } = command;
  requireMaySetAttribute(actor, holder, name);
  const value = readAttribute(holder.kind, name, command.value);
  const target = draft.requireHolder(holder);
  const old = target.attributes[name] ?? null;
  if (value === old) return;
  if (name === "auditor" && value !== null) {
    if (holder.name === actor.user.name) throw refuseOfAudit("ownMark");
    // An undo that brings a user back restores both marks.
    if (!draft.adds({ kind: "user", user: holder.name })) requireNotSuspended(target);
  }
  if (name === "suspended" && value !== null && target.kind === "user") requireLockedOut(draft, actor, target);
  if (name === "directoryId" && value !== null) requireLinkable(draft, actor, holder.name, value);
  if (old !== null) draft.remove({ kind: "attribute", holder, name, value: old });
  if (value !== null) draft.add({ kind: "attribute", holder, name, value });
}
