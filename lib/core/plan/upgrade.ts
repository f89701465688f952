import {
  enclosingOf,
  EVERYTHING,
  isPattern,
  nodesOf,
  parsePath,
  quoteNode,
  ROOT,
  stemOf,
  subtreeOf,
} from "../model/path";
import type { Path } from "../model/path";
import { currentName, isSeriesPrivilege, privilegesOf, type Privilege, type Vocabulary } from "../model/privilege";
import type { Target } from "./targets";

/** In 0.13 a granted path is a prefix. From 1.0 to 1.2 it is a pattern. */
export const OLD_VERSIONS = ["0.13", "1.x"] as const;
export type OldVersion = (typeof OLD_VERSIONS)[number];

const SUCCESSORS: readonly [Privilege | null, string][] = [
  ["READ_DATA", "READ_TIMESERIES"],
  ["WRITE_DATA", "INSERT_TIMESERIES UPDATE_TIMESERIES"],
  ["WRITE_SCHEMA", "CREATE_TIMESERIES DELETE_TIMESERIES ALTER_TIMESERIES APPLY_TEMPLATE"],
  ["WRITE_SCHEMA", "CREATE_VIEW ALTER_VIEW RENAME_VIEW DELETE_VIEW"],
  ["MANAGE_DATABASE", "CREATE_DATABASE DELETE_DATABASE"],
  ["MANAGE_USER", "CREATE_USER DELETE_USER"],
  ["MANAGE_ROLE", "CREATE_ROLE DELETE_ROLE GRANT_USER_ROLE REVOKE_USER_ROLE"],
  ["USE_UDF", "CREATE_FUNCTION DROP_FUNCTION"],
  ["USE_TRIGGER", "CREATE_TRIGGER DROP_TRIGGER START_TRIGGER STOP_TRIGGER"],
  ["USE_CQ", "CREATE_CONTINUOUS_QUERY DROP_CONTINUOUS_QUERY"],
  ["USE_PIPE", "CREATE_PIPE START_PIPE STOP_PIPE DROP_PIPE CREATE_PIPEPLUGIN DROP_PIPEPLUGIN"],
  [null, "MODIFY_PASSWORD LIST_USER LIST_ROLE"],
  [null, "GRANT_USER_PRIVILEGE REVOKE_USER_PRIVILEGE GRANT_ROLE_PRIVILEGE REVOKE_ROLE_PRIVILEGE"],
  [null, "UPDATE_TEMPLATE READ_TEMPLATE READ_TEMPLATE_APPLICATION"],
  [null, "SHOW_CONTINUOUS_QUERIES SHOW_PIPEPLUGINS SHOW_PIPES"],
];

const SUCCESSOR = new Map(SUCCESSORS.flatMap(([next, names]) => names.split(" ").map((name) => [name, next] as const)));

const SPELLINGS = new Map([
  ["SET_STORAGE_GROUP", "CREATE_DATABASE"],
  ["DELETE_STORAGE_GROUP", "DELETE_DATABASE"],
  ["DROP_PIPEPLUGINS", "DROP_PIPEPLUGIN"],
]);

/** What ALL stood for. */
export const OLD_PRIVILEGES: readonly string[] = [...SUCCESSOR.keys()];

/** A privilege from before 1.3 in its last spelling, or undefined if the word was none. ALL is one. */
export function oldName(word: string): string | undefined {
  const name = word.trim().toUpperCase();
  return name === "ALL" || SUCCESSOR.has(name) ? name : SPELLINGS.get(name);
}

const OLD_BARE_NODE = /`[^`]*`|(?<=\.)([\w\u2E80-\u9FFF:@#$%&+{}-]+)(?=\.|$)/g;
const NO_LONGER_BARE = /^(?:\d+|time|timestamp)$|[:@#$%&+{}-]/i;

/** Old servers took numbers and some punctuation as bare nodes. They name the same node in backquotes. */
export const parseOldPath = (text: string): Path =>
  parsePath(
    text.replace(OLD_BARE_NODE, (all, node?: string) => (node && NO_LONGER_BARE.test(node) ? quoteNode(node) : all)),
  );

const MARKS = {
  pathCut: "wider",
  global: "wider",
  readsAndDeletes: "wider",
  merged: "wider",
  replaced: "wider",
  noDeleting: "narrower",
  noSuccessor: "dropped",
  revoked: "dropped",
} as const;

/** Why a grant is not what it was. */
export type Difference = keyof typeof MARKS;
export type Mark = (typeof MARKS)[Difference];

export const markOf = (difference: Difference): Mark => MARKS[difference];

export interface Upgraded {
  readonly becomes: readonly Target[];
  readonly differences: readonly Difference[];
}

function newPaths(from: OldVersion, path: Path): Path[] {
  if (from === "1.x" || isPattern(path)) return [enclosingOf(path)];
  return path === ROOT ? [EVERYTHING] : [path, subtreeOf(path)];
}

/** Whether cutting at the first wildcard lets more in. As a prefix, `a.*` reached all of `a.**` already. */
function isCut(from: OldVersion, path: Path): boolean {
  const rest = nodesOf(path).slice(nodesOf(stemOf(path)).length);
  return !["", "**", ...(from === "0.13" ? ["*"] : [])].includes(rest.join("."));
}

/** What one grant from before 1.3 becomes. `name` is from `oldName`. Nothing gets the grant option. */
export function upgradeGrant(vocabulary: Vocabulary, from: OldVersion, name: string, path: Path): Upgraded {
  const successor = SUCCESSOR.get(name);
  if (successor === null) return { becomes: [], differences: ["noSuccessor"] };
  const privileges = successor ? [currentName(vocabulary, successor)] : privilegesOf(vocabulary);
  const [paths, cut] = [newPaths(from, path), isCut(from, path)];
  const applies: [Difference, boolean][] = [
    ["pathCut", cut && privileges.some(isSeriesPrivilege)],
    ["global", (cut || paths[0] !== EVERYTHING) && !privileges.every(isSeriesPrivilege)],
    ["readsAndDeletes", successor === "WRITE_DATA"],
    ["merged", successor !== undefined && successor !== "READ_DATA" && successor !== "WRITE_DATA"],
    ["replaced", successor !== undefined && successor !== privileges[0]],
    ["noDeleting", name === "DELETE_TIMESERIES"],
  ];
  return {
    becomes: privileges.flatMap((privilege) =>
      (isSeriesPrivilege(privilege) ? paths : [EVERYTHING]).map((each) => ({ privilege, path: each })),
    ),
    differences: applies.flatMap(([difference, so]) => (so ? difference : [])),
  };
}
