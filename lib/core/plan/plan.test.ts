import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  carryOut,
  commands,
  factsOf,
  grantCommand,
  NOW,
  sortedFacts,
  stateAfter,
  USERS,
} from "@/e2e/support/arbitraries";
import { inverseOf } from "../model/change";
import { commandFor } from "../model/command";
import { Draft } from "./draft";
import { effectOf, visibleChanges } from "./effect";
import { covers } from "../model/path";
import { plan, planInto } from "./plan";
import { attempt } from "../model/refusal";

const user = (name) => ({ kind: "user", name });
const grant = (holder, privilege, path, grantOption = false) => ({
  type: "grant",
  holder,
  privileges: [privilege],
  paths: [path],
  grantOption,
});
const actor = (state, name, now = NOW) => ({ state, user: state.requireUser(name), now });
const reason = (state, name, command, now = NOW) =>
  plan(actor(state, name, now), [command])
    .refusal?.key.split(".")
    .at(-1);

/** A draft of those of the commands that root is not refused. */
function draftOf(state, list) {
  const draft = new Draft(state);
  for (const command of list) attempt(() => planInto(draft, actor(state, "root"), command));
  return draft;
}

test("planning leaves the state alone, and many commands as one do what they do one by one", () => {
  fc.assert(
    fc.property(commands(0, 25), commands(1, 25), (past, next) => {
      const state = stateAfter(past);
      const changes = draftOf(state, next).changes();
      expect(sortedFacts(state)).toEqual(sortedFacts(stateAfter(past)));
      for (const change of changes) state.apply(change);
      expect(sortedFacts(state)).toEqual(sortedFacts(stateAfter([...past, ...next])));
    }),
    { numRuns: 400 },
  );
});

test("a change and its inverse restore the state", () => {
  fc.assert(
    fc.property(commands(0, 25), commands(1, 8), (past, next) => {
      const state = stateAfter(past);
      const before = sortedFacts(state);
      const changes = draftOf(state, next).changes();
      for (const change of changes) state.apply(change);
      expect(carryOut(state, inverseOf(changes).map(commandFor))).toBeDefined();
      expect(sortedFacts(state)).toEqual(before);
    }),
    { numRuns: 400 },
  );
});

test("no sequence of grants by ordinary users gives anyone more than the options first handed out cover", () => {
  const grantsIn = (state) => factsOf(state).filter(({ kind }) => kind === "grant");
  let handedOn = 0;
  fc.assert(
    fc.property(
      commands(3, 10),
      fc.array(fc.tuple(fc.constantFrom(...USERS), grantCommand), { minLength: 40, maxLength: 40 }),
      (past, turns) => {
        const state = stateAfter(past);
        const first = grantsIn(state);
        for (const [name, command] of turns) {
          const changes = state.users.has(name) ? carryOut(state, [command], state.requireUser(name)) : [];
          for (const change of changes ?? []) {
            handedOn += 1;
            expect(
              first.some(
                (option) =>
                  option.grantOption && option.privilege === change.privilege && covers(option.path, change.path),
              ),
            ).toBe(true);
          }
        }
      },
    ),
    { numRuns: 200 },
  );
  expect(handedOn).toBeGreaterThan(100);
});

test("nobody gains a right and uses it in one step", () => {
  const state = stateAfter([
    grant(user("anna"), "MANAGE_ROLE", "root.**"),
    grant({ kind: "role", name: "ops-team" }, "READ_DATA", "root.**", true),
  ]);
  const both = [{ type: "addMember", role: "ops-team", user: "anna" }, grant(user("=1+2"), "READ_DATA", "root.a")];
  expect(plan(actor(state, "anna"), both).refusal.code).toBe(817);
});

test("a refusal says what would work", () => {
  const refusal = (privilege, path) =>
    plan(actor(stateAfter([]), "root"), [grant(user("anna"), privilege, path)]).refusal;
  expect(refusal("READ", "root.a.*")).toMatchObject({ code: 303, field: "path", values: { suggestion: "root.a.**" } });
  expect(refusal("all", "root.a.**")).toMatchObject({ code: 701, key: "core.refusal.allNeedsEverything" });
  expect(refusal("READ", "root.a.**。")).toMatchObject({ code: 303, key: "core.refusal.pathWildcard" });
  expect(refusal("SECURITY", "root.**")).toMatchObject({ code: 700, field: "privilege" });
});

describe("a preview", () => {
  const team = { kind: "role", name: "ops-team" };
  const state = stateAfter([
    grant(team, "WRITE_DATA", "root.**"),
    grant(user("=1+2"), "READ_DATA", "root.a.**"),
    { type: "addMember", role: "ops-team", user: "=1+2" },
    grant(user("anna"), "READ_DATA", "root.a.**", true),
    grant(user("anna"), "MANAGE_ROLE", "root.**"),
  ]);

  test("tells what access remains, but only to someone who may list it", () => {
    const remaining = (name) => {
      const draft = plan(actor(state, name), [
        { ...grant(user("=1+2"), "READ_DATA", "root.a.**"), type: "ungrant" },
      ]).value;
      return effectOf(actor(state, name), draft, draft.changes()[0]).anyway;
    };
    expect(remaining("root")).toMatchObject([{ holder: team, privilege: "WRITE_DATA" }]);
    expect(remaining("anna")).toEqual([]);
  });

  test("of dropping a role does not list its members to MANAGE_ROLE alone", () => {
    const kinds = (name) =>
      visibleChanges(
        actor(state, name),
        plan(actor(state, name), [{ type: "dropRole", role: "ops-team" }]).value.changes(),
      ).map(({ kind }) => kind);
    expect(kinds("root")).toEqual(["membership", "grant", "role"]);
    expect(kinds("anna")).toEqual(["grant", "role"]);
  });
});

test("the console's own account cannot be weakened, directly or through its roles", () => {
  const team = { kind: "role", name: "ops-team" };
  const pair = { role: "ops-team", user: "anna" };
  const state = stateAfter([
    grant(user("anna"), "READ", "root.**"),
    grant(team, "WRITE", "root.**"),
    { type: "addMember", ...pair },
  ]);
  state.consoleAccount = "anna";
  const weakening = [
    { type: "dropUser", user: "anna" },
    { type: "setPassword", user: "anna", password: "other" },
    { type: "revoke", holder: user("anna"), privileges: ["READ"], paths: ["root.**"] },
    { type: "ungrant", holder: team, privileges: ["WRITE"], paths: ["root.**"] },
    { type: "removeMember", ...pair },
    { type: "setUntil", ...pair, until: NOW + 1 },
    { type: "dropRole", role: "ops-team" },
  ];
  expect(weakening.map((command) => reason(state, "root", command))).toEqual(weakening.map(() => "consoleAccount"));

  // Nobody could then revoke anything from that role, or drop it.
  carryOut(state, [
    { type: "createRole", role: "mine" },
    { type: "setOwner", role: "mine", user: "__proto__", owner: true },
    { type: "setOwnersMayAdd", role: "mine", allowed: true },
  ]);
  expect(reason(state, "__proto__", { type: "addMember", role: "mine", user: "anna" })).toBe("consoleAccount");
});

test("on 2.0.7, SECURITY manages and grants anything, and the administrator goes by its id", () => {
  const state = stateAfter([grant(user("=1+2"), "MANAGE_USER", "root.**")]);
  state.generation = "2.0.7";
  state.apply({ op: "add", kind: "rename", user: "root", to: "boss1" });
  carryOut(state, [grant(user("anna"), "SECURITY", "root.**")]);
  const create = (name) => ({ type: "createUser", user: name, password: null });
  expect(reason(state, "anna", grant(user("=1+2"), "WRITE", "root.q.**"))).toBeUndefined();
  expect(reason(state, "anna", create("root"))).toBeUndefined();
  expect(reason(state, "=1+2", create("fresh"))).toBeUndefined();
  expect(reason(state, "anna", create("__audit"))).toBe("nameReserved");
  expect(reason(state, "anna", { type: "dropUser", user: "boss1" })).toBe("adminUndroppable");
  expect(reason(state, "boss1", grant(user("anna"), "USE_UDF", "root.**"))).toBe("privilegeReplaced");
  expect(reason(state, "boss1", grant(user("anna"), "READ", "root.__audit.**"))).toBe("reservedPath");
  expect(plan(actor(state, "__proto__"), [create("fresh")]).refusal.values).toEqual({ privilege: "SECURITY" });
});
