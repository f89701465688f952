import fc from "fast-check";
import { factsOfRole, factsOfUser } from "@/lib/core/model/facts";
import { enclosingOf, parsePath } from "@/lib/core/model/path";
import { plan } from "@/lib/core/plan/plan";
import { SERIES_PRIVILEGES } from "@/lib/core/model/privilege";
import { State } from "@/lib/core/model/state";

export const NOW = 1000;
export const USERS = ["anna", "__proto__", "=1+2"];
export const ROLES = ["anna", "ops-team"];

export const nodeName = fc.oneof(
  fc.constantFrom(
    "a",
    "time",
    "ROOT",
    "1d",
    "0x1F",
    "12",
    "*",
    "**",
    "a.b",
    "a`b",
    "`",
    "工厂",
    "a;b",
    "it's",
    " a",
    "--",
    "TO",
  ),
  fc.string({ minLength: 1, maxLength: 6, unit: "grapheme" }).filter((name) => !/[\p{Cc}\u2028\u2029]/u.test(name)),
);

/** From few nodes, so that paths often meet. */
export const anyPath = fc
  .array(fc.constantFrom("a", "a", "a", "ab", "`a.b`", "`*`", "*", "**", "**"), { maxLength: 3 })
  .map((nodes) => parsePath(["root", ...nodes].join(".")));

const grantablePath = anyPath.map(enclosingOf);
export const seriesPrivilege = fc.constantFrom(...SERIES_PRIVILEGES);

const [user, role] = [fc.constantFrom(...USERS), fc.constantFrom(...ROLES)];
const until = fc.constantFrom(null, null, NOW + 10, NOW + 20);
const record = (type: string[], fields: object) =>
  fc.record({ type: fc.constantFrom(...type), ...fields }, { noNullPrototype: true });

const holder = fc.oneof(
  user.map((name) => ({ kind: "user", name })),
  role.map((name) => ({ kind: "role", name })),
);

const granted = {
  holder,
  privileges: fc.uniqueArray(seriesPrivilege, { minLength: 1, maxLength: 2 }),
  paths: fc.uniqueArray(grantablePath, { minLength: 1, maxLength: 3 }),
};

export const grantCommand = fc.oneof(
  { weight: 2, arbitrary: record(["grant"], { ...granted, grantOption: fc.boolean() }) },
  record(["revoke", "ungrant"], granted),
);

export const anyCommand = fc.oneof(
  { weight: 10, arbitrary: grantCommand },
  { weight: 3, arbitrary: record(["addMember", "addMember", "setUntil"], { user, role, until }) },
  record(["removeMember", "expire"], { user, role }),
  record(["createUser"], { user, password: fc.constant(null) }),
  record(["dropUser"], { user }),
  record(["createRole", "createRole", "dropRole"], { role }),
  record(["setOwner"], { user, role, owner: fc.boolean() }),
  record(["setOwnersMayAdd"], { role, allowed: fc.boolean() }),
);

export const commands = (minLength: number, maxLength: number) =>
  fc.array(anyCommand, { minLength, maxLength, size: "max" });

export const CREATE_ALL = [
  ...USERS.map((name) => ({ type: "createUser", user: name, password: null })),
  ...ROLES.map((name) => ({ type: "createRole", role: name })),
];

/** Plans the commands as one and applies them. Returns the changes, or undefined if they are refused. */
export function carryOut(state: State, list, actor = state.admin, now = NOW) {
  const changes = plan({ state, user: actor, now }, list).value?.changes();
  for (const change of changes ?? []) state.apply(change);
  return changes;
}

/** `USERS` and `ROLES` after whichever of these commands root is not refused. */
export function stateAfter(list) {
  const state = new State("root");
  for (const command of [...CREATE_ALL, ...list]) carryOut(state, [command]);
  return state;
}

export const factsOf = (state: State) => [
  ...[...state.roles.values()].flatMap(factsOfRole),
  ...[...state.users.values()].flatMap((user) => factsOfUser(state, user)),
];

export const sortedFacts = (state: State) =>
  factsOf(state)
    .map((fact) => JSON.stringify(fact))
    .sort();
