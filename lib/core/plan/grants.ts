import { grantFact, type Holder } from "../model/change";
import type { CommandOf } from "../model/command";
import type { Draft } from "./draft";
import { enclosingOf, EVERYTHING, parsePath, type Path } from "../model/path";
import { mayGrant, spareConsoleAccount, type Actor } from "../rules/authority";
import {
  currentName,
  expandPrivilege,
  isAll,
  isSeriesPrivilege,
  type Privilege,
  type Vocabulary,
} from "../model/privilege";
import { refuse } from "../model/reasons";

type GrantCommand = CommandOf<"grant" | "revoke" | "ungrant">;

export interface Target {
  readonly privilege: Privilege;
  readonly path: Path;
}

/** Every privilege on every path that the words name, or the refusal that says why they cannot be granted by anyone. */
export function readTargets(vocabulary: Vocabulary, words: Pick<GrantCommand, "privileges" | "paths">): Target[] {
  const privileges = [...new Set(words.privileges.flatMap((word) => expandPrivilege(vocabulary, word)))];
  const paths = [...new Set(words.paths.map(parsePath))];

  const old = privileges.find((privilege) => currentName(vocabulary, privilege) !== privilege);
  if (old)
    throw refuse("privilegeReplaced", { privilege: old, by: currentName(vocabulary, old) }, { field: "privilege" });

  const narrow = paths.find((path) => path !== EVERYTHING);
  const global = privileges.find((privilege) => !isSeriesPrivilege(privilege));
  if (narrow && global) {
    const reason = words.privileges.some(isAll) ? "allNeedsEverything" : "globalNeedsEverything";
    throw refuse(reason, { privilege: global, path: narrow }, { field: "path" });
  }

  const pattern = paths.find((path) => enclosingOf(path) !== path);
  if (pattern) throw refuse("pathWildcard", { path: pattern, suggestion: enclosingOf(pattern) }, { field: "path" });
  return paths.flatMap((path) => privileges.map((privilege) => ({ privilege, path })));
}

/** Throws unless the actor may grant and revoke this privilege on this path, for this holder. */
export function requireMayGrant(actor: Actor, holder: Holder, { privilege, path }: Target): void {
  const { admin, vocabulary } = actor.state;
  if (holder.kind === "user" && holder.name === admin.name) {
    throw refuse("adminHoldsEverything", { admin: admin.name }, { field: "user" });
  }
  if (vocabulary.reservedPath && `${path}.`.startsWith(`${vocabulary.reservedPath}.`)) {
    throw refuse("reservedPath", { path: vocabulary.reservedPath }, { field: "path" });
  }
  if (!mayGrant(actor, privilege, path)) throw refuse("noGrantOption", { privilege, path }, { field: "path" });
}

function authorisedTargets(actor: Actor, command: GrantCommand): Target[] {
  const targets = readTargets(actor.state.vocabulary, command);
  for (const target of targets) requireMayGrant(actor, command.holder, target);
  return targets;
}

export function grant(draft: Draft, actor: Actor, command: CommandOf<"grant">): void {
  const targets = authorisedTargets(actor, command);
  const { holder, grantOption } = command;
  const { grants } = draft.requireHolder(holder);
  for (const { privilege, path } of targets) {
    const old = grants.get(privilege, path);
    if (old && (old.grantOption || !grantOption)) continue;
    if (old) draft.remove(grantFact(old));
    draft.add(grantFact({ holder, privilege, path, grantOption }));
  }
}

export function revoke(draft: Draft, actor: Actor, command: CommandOf<"revoke" | "ungrant">): void {
  const targets = authorisedTargets(actor, command);
  const { holder } = command;
  spareConsoleAccount(actor, holder);
  const { grants } = draft.requireHolder(holder);
  const doomed = new Set(
    targets.flatMap(({ privilege, path }) =>
      command.type === "revoke" ? grants.coveredBy(privilege, path) : (grants.get(privilege, path) ?? []),
    ),
  );
  if (doomed.size === 0) {
    const named = { privileges: command.privileges.join(", "), paths: command.paths.join(", ") };
    throw refuse("nothingToRevoke", { kind: holder.kind, name: holder.name, ...named }, { field: "path" });
  }
  for (const each of doomed) draft.remove(grantFact(each));
}
