import type { CatalogContents } from "./catalog";
import { LIMITS } from "./limits";
import {
  childOf,
  CONTROL,
  isSubtree,
  nodesOf,
  parentOf,
  parsePath,
  quoteNode,
  ROOT,
  stemOf,
  subtreeOf,
  unquoteNode,
  type Path,
} from "./path";
import { refuse } from "./reasons";
import {
  SERIES_PRIVILEGES,
  TABLE_PRIVILEGES,
  type SeriesPrivilege,
  type TablePrivilege,
  type Vocabulary,
} from "./privilege";

/**
 * The table model is a second tree, any › database › table, and a scope is a path in it. So all that compares, files or
 * stores paths takes scopes too: ANY is `any.**`, DATABASE d is `any.d.**`, and d.t is `any.d.t`.
 * People never see that spelling: `showPath` gives theirs.
 */
export const TABLES = "any" as Path;
export const ANY = subtreeOf(TABLES);

/** A table, a whole database if there is no `table`, or ANY if there is neither. */
export interface Named {
  readonly database?: string | undefined;
  readonly table?: string | undefined;
}

export type Dialect = "tree" | "table";

export const isScope = (path: string): boolean => path.startsWith("any.") || path === TABLES;

/** The top of the tree that a path is in. */
export const topOf = (path: Path): Path => (isScope(path) ? TABLES : ROOT);

/** The database in which the server describes itself. */
export const SCHEMA_DATABASE = "information_schema";

function nodeFor(name: string): string {
  if (name !== "" && name.length <= LIMITS.nameLength && !CONTROL.test(name)) return quoteNode(name.toLowerCase());
  throw refuse("tableName", { limit: LIMITS.nameLength }, { field: "path" });
}

/** The scope of these names, which are unquoted and in any letter case. */
export function scopeOf({ database, table }: Named): Path {
  if (database === undefined) return ANY;
  const node = childOf(TABLES, nodeFor(database));
  return table === undefined ? subtreeOf(node) : childOf(node, nodeFor(table));
}

/** As the API and the access file name a scope: there the database `*` is ANY. */
export const scopeOfObject = ({ database, table }: Named): Path =>
  database === "*" && table === undefined ? ANY : scopeOf({ database, table });

/** The names in a scope, or in a node of the tables' tree. */
export function namedIn(scope: Path): Named {
  const [database, table] = nodesOf(scope)
    .slice(1, isSubtree(scope) ? -1 : undefined)
    .map(unquoteNode);
  return { database, table };
}

/** Reads a scope in the spelling above, as a page sends it. */
export function parseScope(text: string): Path {
  const scope = scopeOf(namedIn(text as Path));
  if (scope !== text) throw refuse("notAScope", {}, { field: "path" });
  return scope;
}

/** Reads a path, or a scope or node of the tables' tree, as a page sends it. */
export function parseEither(text: string): Path {
  if (!isScope(text)) return parsePath(text);
  return isSubtree(text as Path) || namedIn(text as Path).table ? parseScope(text) : stemOf(parseScope(`${text}.**`));
}

const NAME = String.raw`"(?:[^"]|"")+"|[^\s."]+`;
const SHOWN = new RegExp(String.raw`^(?:(?:database|table)\s+)?(${NAME})(?:\s*\.\s*(${NAME}))?$`, "i");

/** Reads a scope as people write it: as `showPath` or `listedScope` gives it, or a database by its name alone. */
export function parseShown(text: string): Path {
  if (/^(?:any|\*|\*\.\*)$/i.test(text.trim())) return ANY;
  const [, first, second] = (text.length <= LIMITS.pathLength && SHOWN.exec(text.trim())) || [];
  const isWild = (name = ""): boolean => name.includes("*") && !name.startsWith('"');
  if (first === undefined || isWild(first) || (isWild(second) && second !== "*"))
    throw refuse("notAScope", {}, { field: "path" });
  const unquoted = (name: string): string => (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name);
  return scopeOf({ database: unquoted(first), table: second && second !== "*" ? unquoted(second) : undefined });
}

/** Reads what was typed where either will do. What starts with root is a path, so a database of that name needs DATABASE. */
export const parseTyped = (vocabulary: Vocabulary, text: string): Path =>
  vocabulary.tableGlobals && !/^\s*root\s*(?:[.。]|$)/i.test(text) ? parseShown(text) : parsePath(text);

/** The privileges that are granted on this path, and on any other of its tree. */
export const privilegesAt = (path: Path): readonly (SeriesPrivilege | TablePrivilege)[] =>
  isScope(path) ? TABLE_PRIVILEGES : SERIES_PRIVILEGES;

export const doubleQuote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const isBareIdentifier = (name: string): boolean => /^[a-z_]\w*$/i.test(name);

const quoteIfNeeded = (name: string): string => (isBareIdentifier(name) ? name : doubleQuote(name));

/** A path as it is, and a scope as a GRANT names it: ANY, DATABASE plant, plant.pumps. */
export function showPath(path: Path, quote: (name: string) => string = quoteIfNeeded): string {
  if (!isScope(path)) return path;
  const { database, table } = namedIn(path);
  if (database === undefined) return "ANY";
  return table === undefined ? `DATABASE ${quote(database)}` : `${quote(database)}.${quote(table)}`;
}

/** A scope as LIST PRIVILEGES has it: `*.*`, `d.*` or `d.t`, never quoted. */
export function listedScope(scope: Path): string {
  const { database = "*", table = "*" } = namedIn(scope);
  return `${database}.${table}`;
}

/** A place as the API gives it: a path, or a scope as LIST PRIVILEGES has it, with its names. */
export const describePlace = (path: Path): Named & { path: string } =>
  isScope(path) ? { path: listedScope(path), ...namedIn(path) } : { path };

/** How the server's refusals end: ` ON d.t`, ` ON DB:d`, or nothing for ANY and for what is no scope. */
export function whereOf(path: Path): string {
  const { database, table }: Named = isScope(path) ? namedIn(path) : {};
  if (database === undefined) return "";
  return table === undefined ? ` ON DB:${database}` : ` ON ${database}.${table}`;
}

/** The catalogue of these databases, tables and views. A view comes with the pattern of the series that it shows. */
export function tableContents(listed: Iterable<Named & { readonly view?: Path | undefined }>): CatalogContents {
  const [databases, series, views] = [new Set<Path>(), new Set<Path>(), new Map<Path, Path>()];
  for (const { database, table, view } of listed) {
    const scope = scopeOf({ database, table });
    databases.add(parentOf(scope) ?? scope);
    if (table !== undefined) series.add(scope);
    if (table !== undefined && view) views.set(scope, view);
  }
  return { databases: [...databases], series: [...series], templates: [], views: [...views] };
}
