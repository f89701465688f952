import { backquote, isWildcard, nodesOf, parsePath, quoteNode, unquoteNode, type Path } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import { ANY, isScope, TABLES } from "@/lib/core/model/scope";
import { quoteString, type Spelling } from "@/lib/sql/print";

/** Such as `1d`, which is another node than the same in backquotes. */
const isBareNumber = (node: string): boolean => /^\d/.test(node) && quoteNode(node) !== node;

/** Which words are reserved differs by version, so every node goes in backquotes unless that would change it. */
export function pathForServer(path: string): string {
  const keepsItsSpelling = (node: string): boolean => node.startsWith("`") || isWildcard(node) || isBareNumber(node);
  const [root, ...rest] = nodesOf(path as Path);
  return [root, ...rest.map((node) => (keepsItsSpelling(node) ? node : backquote(node)))].join(".");
}

/** Where the core keeps the backquotes of a number, but the server drops them: `0x1F`, and zero with a suffix. */
const UNQUOTED_BY_SERVER = /^`(?:0x[\da-f]+|0+[dfl])`$/i;

/** The path that the server takes this one for. */
export const pathOnServer = (path: Path): Path =>
  nodesOf(path)
    .map((node) => (UNQUOTED_BY_SERVER.test(node) ? unquoteNode(node) : node))
    .join(".") as Path;

/** A server accepts a grant on such a path and then cannot read it. From 2.0.2 it then skips other grants of that holder too. */
export const isUnreadableToServer = (path: Path): boolean =>
  !isScope(path) && nodesOf(path).some((node) => /^`(?:root|time|timestamp)`$/i.test(node));

/** A listed path in its one spelling. The server lists reserved words without their backquotes. */
export function pathFromServer(listed: string): Path {
  const whole = attempt(() => parsePath(listed));
  if (whole.ok) return whole.value;
  const [root, ...rest] = nodesOf(listed as Path);
  const respell = (node: string): string =>
    !node.startsWith("`") && attempt(() => parsePath(`root.${node}`)).ok ? node : quoteNode(unquoteNode(node));
  return [root, ...rest.map(respell)].join(".") as Path;
}

/** A listed scope, which is `*.*`, `d.*` or `d.t` and never quoted. It may be one that the console would not accept. */
export function scopeFromServer(listed: string): Path {
  if (listed === "*.*") return ANY;
  const dot = listed.indexOf(".");
  const [database, table] = [listed.slice(0, dot), listed.slice(dot + 1)];
  return `${TABLES}.${quoteNode(database)}.${table === "*" ? "**" : quoteNode(table)}` as Path;
}

export const spellingForServer = (passwordOf: (user: string) => string): Spelling => ({
  name: backquote,
  path: pathForServer,
  password: (user) => quoteString(passwordOf(user)),
});
