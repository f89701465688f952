import fc from "fast-check";
import { expect, test } from "vitest";
import { anyPath, carryOut, commands, factsOf, NOW, seriesPrivilege, stateAfter } from "@/e2e/support/arbitraries";
import { keyOf, nodesOf } from "../model/path";
import { check } from "./verdict";

/** The rules as they are written, with no index and no shortcut. */
function plainCheck(facts, user, privilege, path, now) {
  const roles = facts
    .filter((fact) => fact.kind === "membership" && fact.user === user && (fact.until === null || now < fact.until))
    .map(({ role }) => role);
  const nodes = nodesOf(path);
  return facts.filter((fact) => {
    if (fact.kind !== "grant") return false;
    const held = fact.holder.kind === "user" ? fact.holder.name === user : roles.includes(fact.holder.name);
    const enough = fact.privilege === privilege || fact.privilege === privilege.replace("READ", "WRITE");
    const granted = nodesOf(fact.path);
    const reaches =
      granted.at(-1) === "**"
        ? nodes.length >= granted.length && granted.slice(0, -1).every((node, i) => node === nodes[i])
        : fact.path === path;
    return held && enough && reaches;
  });
}

const described = (grants) =>
  grants
    .map(({ holder, privilege, path, grantOption }) => [holder.kind, holder.name, privilege, path, grantOption].join())
    .sort();

test("the indexed check finds exactly the grants that a plain one does", () => {
  const seen = { allowed: 0, refused: 0 };
  const questions = fc.array(fc.tuple(seriesPrivilege, anyPath, fc.constantFrom(NOW, NOW + 10, NOW + 20)), {
    minLength: 10,
    maxLength: 10,
  });
  fc.assert(
    fc.property(commands(0, 20), commands(0, 10), questions, (earlier, later, asked) => {
      const state = stateAfter(earlier);
      // Whatever the first round of checks keeps must not outlive the changes before the second.
      for (const changes of [[], later]) {
        for (const command of changes) carryOut(state, [command]);
        const facts = factsOf(state);
        for (const user of [...state.users.values()].filter(({ admin }) => !admin)) {
          for (const [privilege, path, now] of asked) {
            const wanted = plainCheck(facts, user.name, privilege, path, now);
            const { allowed, via } = check(state, user, privilege, path, now);
            expect([allowed, described(via)]).toEqual([wanted.length > 0, described(wanted)]);
            seen[allowed ? "allowed" : "refused"] += 1;
          }
        }
      }
    }),
    { numRuns: 300 },
  );
  expect(Math.min(seen.allowed, seen.refused)).toBeGreaterThan(500);
});

test("two paths whose keys collide are still told apart", () => {
  const seen = new Map();
  let pair;
  for (let i = 0; !pair; i++) {
    const path = `root.n${(Math.imul(i, 2_654_435_761) >>> 0).toString(36)}`;
    if (seen.has(keyOf(path))) pair = [seen.get(keyOf(path)), path];
    seen.set(keyOf(path), path);
  }
  const state = stateAfter([
    {
      type: "grant",
      holder: { kind: "user", name: "anna" },
      privileges: ["READ_DATA"],
      paths: [pair[0]],
      grantOption: false,
    },
  ]);
  const anna = state.requireUser("anna");
  expect(pair.map((path) => check(state, anna, "READ_DATA", path, NOW).allowed)).toEqual([true, false]);
  expect(anna.grants.coveredBy("READ_DATA", pair[1])).toEqual([]);
});
