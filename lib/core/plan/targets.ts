import { dialectOf, type Granted } from "../model/command";
import { enclosingOf, EVERYTHING, parsePath, type Path } from "../model/path";
import {
  currentName,
  expandPrivilege,
  isAll,
  isGlobalPrivilege,
  parseAmong,
  TABLE_PRIVILEGES,
  type Privilege,
  type Vocabulary,
} from "../model/privilege";
import { refuse } from "../model/reasons";
import { ANY, namedIn, parseScope, showPath } from "../model/scope";
import type { State } from "../model/state";

export interface Target {
  readonly privilege: Privilege;
  readonly path: Path;
}

type Words = Pick<Granted, "privileges" | "paths">;

const targetsOf = (privileges: readonly Privilege[], paths: readonly Path[]): Target[] =>
  [...new Set(paths)].flatMap((path) => [...new Set(privileges)].map((privilege) => ({ privilege, path })));

function requireCurrent(vocabulary: Vocabulary, privileges: readonly Privilege[]): void {
  const old = privileges.find((privilege) => currentName(vocabulary, privilege) !== privilege);
  if (old)
    throw refuse("privilegeReplaced", { privilege: old, by: currentName(vocabulary, old) }, { field: "privilege" });
}

function onPaths(vocabulary: Vocabulary, words: Words): Target[] {
  const privileges = words.privileges.flatMap((word) => expandPrivilege(vocabulary, word));
  const paths = words.paths.map(parsePath);
  requireCurrent(vocabulary, privileges);

  const narrow = paths.find((path) => path !== EVERYTHING);
  const global = privileges.find(isGlobalPrivilege);
  if (narrow && global) {
    const reason = words.privileges.some(isAll) ? "allNeedsEverything" : "globalNeedsEverything";
    throw refuse(reason, { privilege: global, path: narrow }, { field: "path" });
  }

  const pattern = paths.find((path) => enclosingOf(path) !== path);
  if (pattern) throw refuse("pathWildcard", { path: pattern, suggestion: enclosingOf(pattern) }, { field: "path" });
  return targetsOf(privileges, paths);
}

/** The server lists names unquoted, so a grant on one of these would read as a grant on something else. */
function isAmbiguous(scope: Path): boolean {
  const { database, table } = namedIn(scope);
  return database === "*" || table === "*" || database?.includes(".") === true;
}

function onScopes(words: Words): Target[] {
  const privileges = words.privileges.flatMap((word) =>
    isAll(word) ? TABLE_PRIVILEGES : parseAmong(TABLE_PRIVILEGES, word),
  );
  const scopes = words.paths.map(parseScope);
  const ambiguous = scopes.find(isAmbiguous);
  if (ambiguous) throw refuse("scopeAmbiguous", { path: showPath(ambiguous) }, { field: "path" });
  return targetsOf(privileges, scopes);
}

function withoutScope(vocabulary: Vocabulary, { privileges: words }: Words): Target[] {
  const globals = vocabulary.tableGlobals ?? [];
  if (words.some(isAll)) return [...targetsOf(TABLE_PRIVILEGES, [ANY]), ...targetsOf(globals, [EVERYTHING])];
  const privileges = words.map((word) => parseAmong(globals, word, ["MANAGE_USER", "MANAGE_ROLE"]));
  requireCurrent(vocabulary, privileges);
  return targetsOf(privileges, [EVERYTHING]);
}

/** The vocabulary in which replaced privileges, which are still held after moving up, can be named. */
export const withReplaced = (vocabulary: Vocabulary): Vocabulary => ({ ...vocabulary, replaced: {} });

/** A server takes no statement that names a replaced privilege. A standalone installation lets go of one. */
export const forUnticking = ({ vocabulary, consoleAccount }: State): Vocabulary =>
  consoleAccount === null ? withReplaced(vocabulary) : vocabulary;

export function requireTables(vocabulary: Vocabulary): void {
  if (!vocabulary.tableGlobals) throw refuse("noTables");
}

/** Every privilege on every path that the words name, or the refusal that says why they cannot be granted by anyone. */
export function readTargets(vocabulary: Vocabulary, words: Words): Target[] {
  if (dialectOf(words) === "tree") return onPaths(vocabulary, words);
  requireTables(vocabulary);
  return words.paths.length > 0 ? onScopes(words) : withoutScope(vocabulary, words);
}
