import { grantFact, type Grant, type Holder } from "../model/change";
import { dialectOf, type Command, type CommandOf, type Granted } from "../model/command";
import type { Draft } from "./draft";
import type { Path } from "../model/path";
import { holds, mayGrant, requireNotSuspended, spareAdmin, spareConsoleAccount, type Actor } from "../rules/authority";
import { isAll, isTablePrivilege, type Vocabulary } from "../model/privilege";
import { refuse } from "../model/reasons";
import { isScope, namedIn, SCHEMA_DATABASE, showPath } from "../model/scope";
import { forUnticking, readTargets, type Target } from "./targets";

const RESERVED_DATABASES = [SCHEMA_DATABASE, "__audit"];

/** What the server keeps for itself, if this path lies in it. */
function reservedAround({ reservedPath }: Vocabulary, path: Path): string | undefined {
  if (isScope(path)) return RESERVED_DATABASES.find((name) => name === namedIn(path).database);
  return reservedPath && `${path}.`.startsWith(`${reservedPath}.`) ? reservedPath : undefined;
}

/** Throws unless the actor may grant and revoke this privilege on this path, for this holder. */
export function requireMayGrant(actor: Actor, holder: Holder, { privilege, path }: Target): void {
  spareAdmin(actor, holder);
  const reserved = reservedAround(actor.state.vocabulary, path);
  if (reserved) throw refuse("reservedPath", { path: reserved }, { field: "path" });
  if (!mayGrant(actor, privilege, path))
    throw refuse("noGrantOption", { privilege, path: showPath(path) }, { field: "path" });
}

/** The table dialect's ALL with no scope. */
const isEverything = ({ privileges, paths }: Granted): boolean => paths.length === 0 && privileges.some(isAll);

function authorisedTargets(actor: Actor, command: Granted & Pick<Command, "type">): Target[] {
  const { vocabulary } = actor.state;
  const targets = readTargets(command.type === "ungrant" ? forUnticking(actor.state) : vocabulary, command);
  spareAdmin(actor, command.holder);
  const privilege = isEverything(command) && vocabulary.grantsAnything;
  if (privilege && !holds(actor, privilege)) throw refuse("missingPrivilege", { privilege });
  for (const target of targets) requireMayGrant(actor, command.holder, target);
  return targets;
}

export function grant(draft: Draft, actor: Actor, command: CommandOf<"grant">): void {
  const targets = authorisedTargets(actor, command);
  const { holder, grantOption } = command;
  const target = draft.requireHolder(holder);
  requireNotSuspended(target);
  for (const { privilege, path } of targets) {
    const old = target.grants.get(privilege, path);
    if (old && (old.grantOption || !grantOption)) continue;
    if (old) draft.remove(grantFact(old));
    draft.add(grantFact({ holder, privilege, path, grantOption }));
  }
}

/** The holder's grants that a command takes away, or takes the option from. */
function reachedBy(draft: Draft, actor: Actor, command: CommandOf<"revoke" | "ungrant" | "revokeOption">): Set<Grant> {
  const targets = authorisedTargets(actor, command);
  spareConsoleAccount(actor, command.holder);
  const { grants } = draft.requireHolder(command.holder);
  const named = targets.flatMap(({ privilege, path }) =>
    command.type === "revoke" ? grants.coveredBy(privilege, path) : (grants.get(privilege, path) ?? []),
  );
  const rest = isEverything(command) ? grants.all().filter(({ privilege }) => isTablePrivilege(privilege)) : [];
  const { replaced } = actor.state.vocabulary;
  // ALL must not leave behind what SYSTEM and SECURITY stand for.
  const isAllHere = actor.state.consoleAccount === null && command.privileges.some(isAll);
  const takesOld = isAllHere && targets.some(({ privilege }) => privilege === "SECURITY");
  const old = takesOld ? grants.all().filter(({ privilege }) => privilege in replaced) : [];
  return new Set([...named, ...rest, ...old]);
}

export function revoke(draft: Draft, actor: Actor, command: CommandOf<"revoke" | "ungrant">): void {
  const doomed = reachedBy(draft, actor, command);
  if (doomed.size === 0 && (command.type === "ungrant" || dialectOf(command) === "tree")) {
    const paths = command.paths.map((path) => showPath(path as Path)).join(", ");
    const named = { privileges: command.privileges.join(", "), paths };
    throw refuse("nothingToRevoke", { ...command.holder, ...named }, { field: "path" });
  }
  for (const each of doomed) draft.remove(grantFact(each));
}

export function revokeOption(draft: Draft, actor: Actor, command: CommandOf<"revokeOption">): void {
  for (const old of reachedBy(draft, actor, command)) {
    if (!old.grantOption) continue;
    draft.remove(grantFact(old));
    draft.add(grantFact({ ...old, grantOption: false }));
  }
}
