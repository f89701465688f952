import { added, grantFact, subjectsOf, type Change, type Grant } from "@/lib/core/model/change";
import { commandFor, type Command } from "@/lib/core/model/command";
import { GrantSet } from "@/lib/core/model/grant-set";
import { coveringPaths, type Path } from "@/lib/core/model/path";
import { isSeriesPrivilege, type Privilege } from "@/lib/core/model/privilege";
import { isScope } from "@/lib/core/model/scope";
import { printCommand } from "./print";

type GrantChange = Change & { kind: "grant" };

const PATHS_PER_STATEMENT = 50;

const holderKey = ({ holder }: Grant): string => `${holder.kind} ${holder.name}`;

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function setOf(grants: readonly Grant[]): GrantSet {
  const set = new GrantSet();
  for (const grant of grants) set.add(grant);
  return set;
}

/** Of one holder's removals, those that need a REVOKE: not one that a wider REVOKE wipes, nor one that only gains the option. */
function needingRevoke(changes: readonly GrantChange[]): GrantChange[] {
  const upgraded = setOf(changes.filter(({ op, grantOption }) => op === "add" && grantOption));
  const removals = changes.filter(({ op, privilege, path }) => op === "remove" && !upgraded.get(privilege, path));
  const all = setOf(removals);
  const isWiped = (grant: Grant): boolean =>
    !isScope(grant.path) &&
    coveringPaths(grant.path).some((wide) => wide !== grant.path && all.get(grant.privilege, wide));
  return removals.filter((grant) => !isWiped(grant));
}

/** Of one holder's changes, the table grants that only lose the option, both as removed and as added. They have a statement for that. */
function losingOption(changes: readonly GrantChange[]): GrantChange[] {
  const scoped = changes.filter(({ path }) => isScope(path));
  const lost = setOf(scoped.filter(({ op, grantOption }) => op === "remove" && grantOption));
  const plain = setOf(scoped.filter(({ op, grantOption }) => op === "add" && !grantOption));
  return scoped.filter(({ privilege, path }) => lost.get(privilege, path) && plain.get(privilege, path));
}

/** One holder's grants that share their privileges, or their path, under the first of them. */
function alike(changes: readonly GrantChange[]): Map<GrantChange, { privileges: Privilege[]; paths: Path[] }> {
  const kind = (grant: GrantChange): string =>
    `${grant.op === "add" && grant.grantOption} ${isSeriesPrivilege(grant.privilege)}`;
  const byPath = groupBy(changes, (grant) => `${kind(grant)} ${grant.path}`).map((group) => ({
    first: group[0],
    privileges: group.map(({ privilege }) => privilege),
  }));
  const groups = groupBy(byPath, ({ first, privileges }) => `${kind(first)} ${privileges.join()}`);
  return new Map(
    groups.map((group) => [
      group[0].first,
      { privileges: group[0].privileges, paths: group.map(({ first }) => first.path) },
    ]),
  );
}

/** Puts grants that are alike into one statement. The table dialect takes one scope at a time. */
function* merged(changes: readonly GrantChange[], type: "revoke" | "revokeOption" = "revoke"): Generator<Command> {
  const holders = new Map(groupBy(changes, holderKey).map((own) => [own[0], own]));
  const ahead: ReturnType<typeof alike> = new Map();
  for (const first of changes) {
    const own = holders.get(first);
    if (own) alike(own).forEach((group, key) => ahead.set(key, group));
    const { privileges = [], paths = [] } = ahead.get(first) ?? {};
    const size = isScope(first.path) ? 1 : PATHS_PER_STATEMENT;
    for (let from = 0; from < paths.length; from += size) {
      const granted = { holder: first.holder, privileges, paths: paths.slice(from, from + size) };
      yield first.op === "add" ? { type: "grant", ...granted, grantOption: first.grantOption } : { type, ...granted };
    }
  }
}

/**
 * The commands, each one statement, that make these changes on IoTDB: what the preview shows and the server is sent.
 * `kept` are the narrower grants that a REVOKE would wipe (`keptGrants`); they are granted again. They are worked out a
 * holder at a time, so that a long list can be taken in slices.
 */
export function* eachStepFor(changes: readonly Change[], kept: readonly Grant[] = []): Generator<Command> {
  const keysOf = (op: Change["op"], kind: Change["kind"], among = changes): Set<string> =>
    new Set(among.filter((each) => each.op === op && each.kind === kind).map(pairKey));
  const [droppedUsers, droppedRoles] = [keysOf("remove", "user"), keysOf("remove", "role")];
  const goesWithDrop = (change: Change): boolean => {
    if (change.op === "add" || change.kind === "user" || change.kind === "role") return false;
    const { user, role } = subjectsOf(change);
    return droppedUsers.has([user, undefined].join()) || droppedRoles.has([undefined, role].join());
  };
  const own = changes.filter((change) => !goesWithDrop(change));
  // An import mostly adds, and sets no password. It should not pay for keys that nothing will look up.
  const createdUsers = keysOf("add", "user", own.some(({ kind }) => kind === "password") ? own : []);
  const left = keysOf("remove", "membership", own);
  const joined = keysOf("add", "membership", left.size > 0 ? own : []);
  const replaced = new Set(own.flatMap((each) => ("value" in each && each.op === "add" ? attributeKey(each) : [])));

  const commandsFor = (change: Change): Command[] => {
    if (change.kind === "grant") return [];
    if (change.kind === "password") {
      return createdUsers.has(pairKey(change)) ? [] : [{ type: "setPassword", user: change.user, password: "" }];
    }
    if ("value" in change && change.op === "remove" && replaced.has(attributeKey(change))) return [];
    const command = commandFor(change);
    if (!command) return [];
    if (change.kind !== "membership") return [command];
    const stays = left.size > 0 && left.has(pairKey(change)) && joined.has(pairKey(change));
    if (change.op === "remove") return stays ? [] : [command];
    const ending: Command = { type: "setUntil", user: change.user, role: change.role, until: change.until };
    if (stays) return [ending];
    return change.until === null ? [command] : [command, ending];
  };

  const all = own.filter((change) => change.kind === "grant");
  const losing = new Set(all.filter(({ op }) => op === "remove").map(holderKey));
  const ofLosers = losing.size > 0 ? all.filter((grant) => losing.has(holderKey(grant))) : [];
  const lessened = new Set<GrantChange>();
  for (const grants of groupBy(ofLosers, holderKey)) {
    for (const grant of losingOption(grants)) lessened.add(grant);
    yield* merged(needingRevoke(grants.filter((grant) => !lessened.has(grant))));
  }
  yield* merged(
    [...lessened].filter(({ op }) => op === "remove"),
    "revokeOption",
  );
  for (const change of own) yield* commandsFor(change);
  const granted = all.filter((grant) => grant.op === "add" && !lessened.has(grant));
  const regrants = kept.map((grant) => added(grantFact(grant)) as GrantChange);
  yield* merged([...granted, ...regrants]);
}

export const stepsFor = (changes: readonly Change[], kept?: readonly Grant[]): Command[] => [
  ...eachStepFor(changes, kept),
];

const attributeKey = (change: Change & { name: string }): string => `${change.name} ${pairKey(change)}`;

function pairKey(change: Change): string {
  const { user, role } = subjectsOf(change);
  return [user, role].join();
}

/** The changes as SQL for people, passwords masked. */
export const statementsFor = (changes: readonly Change[], kept: readonly Grant[] = []): string[] =>
  stepsFor(changes, kept).map((step) => printCommand(step));
