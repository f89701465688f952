import { blameFullWidth } from "./full-width";
import { LIMITS } from "./limits";
import { refuse } from "./reasons";
import { Refused } from "./refusal";

/**
 * A path or pattern in its one spelling: `root`, no spaces, backquotes only where they matter.
 * So two paths are the same exactly when their texts are, and one lies under another when its text starts with it.
 *
 * Accepted: root, ROOT.a, root.a.**, root.t1*.s1, root.`a-b`, root.汉字, root.1d
 * Rejected: a.b, root..a, root.a., root.a-b, root.123, root.time, root.é
 *
 * The scopes of the table model are paths too, under another top: see `scope.ts`.
 */
export type Path = string & { readonly brand: "Path" };

export const ROOT = "root" as Path;
export const EVERYTHING = "root.**" as Path;

const BARE = /^[\w\u2E80-\u9FFF]+$/;
const BARE_PATTERN = /^[\w\u2E80-\u9FFF*]+$/;
const NUMBER = /^\d+(?:e\d+)?$/i;
const JAVA_NUMBER = /^(?:\d+(?:e\d+)?[df]?|\d+l|0x[\da-f]+)$/i;
const RESERVED = /^(?:root|time|timestamp)$/i;
export const CONTROL = /[\p{Cc}\p{Cs}\u2028\u2029]/u;
const NODE = /`(?:[^`]|``)*`|[^.]+/g;
// Most paths are already in their one spelling, and a check should not pay for the general reader.
const PLAIN = /^root(?:\.(?!(?:root|time|timestamp)(?:\.|$))[a-z_]\w*){0,62}(?:\.\*\*)?$/i;

export const isBareName = (name: string): boolean => BARE.test(name) && !NUMBER.test(name);

export const backquote = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** A name as it stands in a path: in backquotes unless it is safe bare. */
export function quoteNode(name: string): string {
  const safe = BARE.test(name) && !JAVA_NUMBER.test(name) && !RESERVED.test(name);
  return safe ? name : backquote(name);
}

/** The name that a node of a path stands for. */
export function unquoteNode(node: string): string {
  return node.startsWith("`") ? node.slice(1, -1).replaceAll("``", "`") : node;
}

const QUOTED = /^`(?:[^`]|``)+`$/;
const isBare = (node: string): boolean => BARE_PATTERN.test(node) && !NUMBER.test(node) && !RESERVED.test(node);
const trim = (text: string): string => text.replace(/^[^\S\u3000]+|(?<![^\S\u3000])[^\S\u3000]+$/g, "");

/** Splits at the dots outside backquotes. */
function split(text: string): string[] | undefined {
  const nodes: string[] = [];
  let quoted = false;
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "`") quoted = !quoted;
    if (text[i] !== "." || quoted) continue;
    nodes.push(trim(text.slice(start, i)));
    start = i + 1;
  }
  return quoted ? undefined : [...nodes, trim(text.slice(start))];
}

function read(text: string): Path {
  const where = { field: "path" } as const;
  if (text === "") throw refuse("pathEmpty", {}, where);
  if (CONTROL.test(text)) throw refuse("pathControlCharacter", {}, where);
  const nodes = split(text);
  if (!nodes) throw refuse("pathUnclosedQuote", { path: text }, where);
  const [first, ...rest] = nodes;
  if (first?.toLowerCase() !== "root") throw refuse("pathStart", { path: text }, where);
  if (rest.length >= LIMITS.pathDepth) throw refuse("pathTooDeep", { limit: LIMITS.pathDepth }, where);
  if (rest.some((node) => node === "" || node === "``")) throw refuse("pathEmptyNode", { path: text }, where);

  const spelled = rest.map((node) => (isBare(node) ? node : quoteNode(QUOTED.test(node) ? unquoteNode(node) : node)));
  const path = ["root", ...spelled].join(".") as Path;
  const node = rest.find((each) => !isBare(each) && !QUOTED.test(each));
  if (node !== undefined) throw refuse("pathNeedsQuotes", { node, suggestion: path }, where);
  return path;
}

/** Reads a path or pattern as typed, or throws the refusal that says how to mend it. */
export function parsePath(text: string): Path {
  if (text.length > LIMITS.pathLength) throw refuse("pathTooLong", { limit: LIMITS.pathLength }, { field: "path" });
  if (text.startsWith("root") && PLAIN.test(text)) return text as Path;
  try {
    return read(trim(text));
  } catch (error) {
    const blame = blameFullWidth(text);
    throw blame ? new Refused({ ...blame.refusal, field: "path" }) : error;
  }
}

/** The nodes as spelled, `root` first. */
export const nodesOf = (path: Path): string[] => (path.includes("`") ? (path.match(NODE) ?? []) : path.split("."));

/** `node` is spelled as in a path: from `nodesOf` or `quoteNode`. */
export const childOf = (parent: Path, node: string): Path => `${parent}.${node}` as Path;

export function parentOf(path: Path): Path | undefined {
  return path.includes(".") ? (nodesOf(path).slice(0, -1).join(".") as Path) : undefined;
}

export const isWildcard = (node: string): boolean => !node.startsWith("`") && node.includes("*");

export const isPattern = (path: Path): boolean => path.includes("*") && nodesOf(path).some(isWildcard);

export const subtreeOf = (path: Path): Path => childOf(path, "**");

export const isSubtree = (path: Path): boolean => path.endsWith(".**");

/** The part before the first wildcard: `root.a` for `root.a`, `root.a.**` and `root.a.*.s1` alike. */
export function stemOf(path: Path): Path {
  if (!path.includes("*")) return path;
  const nodes = nodesOf(path);
  const wildcard = nodes.findIndex(isWildcard);
  return wildcard < 0 ? path : (nodes.slice(0, wildcard).join(".") as Path);
}

/** The narrowest path that can be granted and covers this one. A path can be granted when that is itself. */
export const enclosingOf = (path: Path): Path => (isPattern(path) ? subtreeOf(stemOf(path)) : path);

/** Whether a grant on `granted` reaches `path`. `p.**` reaches all below `p`, and not `p` itself. */
export function covers(granted: Path, path: Path): boolean {
  return isSubtree(granted) ? path.startsWith(granted.slice(0, -2)) : granted === path;
}

/** The nodes on the way down to a path, `root` first and the path itself last. */
export function lineageOf(path: Path): Path[] {
  const [top, ...below] = nodesOf(path);
  let node = top as Path;
  return [node, ...below.map((name) => (node = childOf(node, name)))];
}

/** Every path that covers this one, widest first. */
export function coveringPaths(path: Path): Path[] {
  const wider = lineageOf(path).slice(0, -1).map(subtreeOf);
  return isSubtree(path) ? wider : [...wider, path];
}

const DOT = 46;

/**
 * The keys under which the grants that cover this path are filed, widest first: a hash of each start that ends in a dot,
 * then of the whole. Hashes cost a fraction of what cutting up the text does. They may collide, so confirm with `covers`.
 */
export function coveringKeys(path: Path): number[] {
  const keys: number[] = [];
  let hash = 0;
  for (let i = 0; i < path.length; i++) {
    const char = path.charCodeAt(i);
    hash = Math.imul(hash ^ char, 16_777_619) & 0x3fffffff;
    if (char === DOT || i === path.length - 1) keys.push(hash);
  }
  return keys;
}

/** The one of `coveringKeys` that a grant on this path is filed under. */
export const keyOf = (granted: Path): number => coveringKeys(granted).at(isSubtree(granted) ? -2 : -1) ?? 0;
