import fc from "fast-check";
import { expect, test } from "vitest";
import { mapCell } from "./access-map";
import { matches } from "../model/catalog";
import { cellOf } from "../plan/cell";
import { Draft } from "../plan/draft";
import { stateFrom } from "../model/facts";
import { overlap } from "../model/overlap";
import { covers } from "../model/path";
import { SERIES_PRIVILEGES } from "../model/privilege";
import { check } from "../rules/verdict";
import { whoCan } from "./who-can";

const NOW = 1000;
const USERS = ["ROOT", "__proto__", "anna", "boris", "chen", "sam1", "sam2", "zhou"];
const ROLES = ["anna", "crew", "team"];

const pathFrom = (nodes) =>
  fc.array(fc.constantFrom(...nodes), { minLength: 1, maxLength: 2 }).map((each) => ["root", ...each].join("."));
const granted = fc.oneof(
  fc.constant("root.**"),
  { arbitrary: pathFrom(["a", "ab"]), weight: 4 },
  { arbitrary: pathFrom(["a", "ab"]).map((path) => `${path}.**`), weight: 6 },
);
const pattern = fc.oneof(granted, pathFrom(["a", "ab", "*", "**", "*b"]));
const privilege = fc.constantFrom(...SERIES_PRIVILEGES);

/** Every path deep enough to tell these patterns and grants apart. */
const below = (paths) => paths.flatMap((path) => ["a", "ab", "b"].map((node) => `${path}.${node}`));
const WORLD = [1, 2, 3, 4].flatMap((depth) => Array.from({ length: depth }).reduce(below, ["root"]));

const holder = fc.oneof(
  fc.record({ kind: fc.constant("user"), name: fc.constantFrom(...USERS) }),
  fc.record({ kind: fc.constant("role"), name: fc.constantFrom(...ROLES) }),
);
const states = fc
  .tuple(
    fc.uniqueArray(fc.record({ holder, privilege, path: granted }), { selector: JSON.stringify, minLength: 3 }),
    fc.uniqueArray(
      fc.record({
        user: fc.constantFrom(...USERS),
        role: fc.constantFrom(...ROLES),
        until: fc.constantFrom(null, null, NOW, NOW + 1),
      }),
      { selector: ({ user, role }) => `${user} ${role}`, minLength: 4, maxLength: 16 },
    ),
  )
  .map(([grants, memberships]) =>
    stateFrom({
      admin: "root",
      generation: "1.3",
      consoleAccount: null,
      facts: [
        ...USERS.map((user) => ({ kind: "user", user })),
        ...ROLES.map((role) => ({ kind: "role", role })),
        ...grants.map((grant) => ({ kind: "grant", grantOption: false, ...grant })),
        ...memberships.map((membership) => ({ kind: "membership", ...membership })),
      ],
    }),
  );

function everyone(viewer, target, reach, limit) {
  const pages = [whoCan(viewer, target, { reach, limit })];
  while (pages.at(-1).cursor) pages.push(whoCan(viewer, target, { reach, limit, after: pages.at(-1).cursor }));
  const users = pages.flatMap((page) => page.users);
  expect(pages.map(({ total }) => total)).toEqual(pages.map(() => users.length));
  return users;
}

test("who-can, the check, the tree and the map always agree", () => {
  fc.assert(
    fc.property(states, privilege, pattern, fc.integer({ min: 1, max: 4 }), (state, privilege, path, limit) => {
      const viewer = { state, user: state.admin, now: NOW };
      const verdict = (holder, on) => check(state, holder, privilege, on, NOW);
      const all = state.users.sorted().map((name) => state.requireUser(name));

      const whole = everyone(viewer, { privilege, path }, "whole", limit);
      const allowed = all.filter((user) => verdict(user, path).allowed);
      expect(whole).toEqual(allowed.map((user) => ({ name: user.name, via: verdict(user, path).via })));

      const isTicked = ({ name }) => {
        const cell = cellOf(viewer, new Draft(state), { kind: "user", name }, { privilege, path });
        return cell.level !== "none" || cell.anyway.length > 0;
      };
      expect(all.filter(isTicked).map(({ name }) => name)).toEqual(whole.map(({ name }) => name));

      const selected = WORLD.filter((each) => matches(path, each));
      const reachesSome = (holder) => selected.some((each) => verdict(holder, each).allowed);
      expect(everyone(viewer, { privilege, path }, "part", limit).map(({ name }) => name)).toEqual(
        all.filter((user) => !allowed.includes(user) && reachesSome(user)).map(({ name }) => name),
      );

      for (const role of state.roles.values()) {
        const some = WORLD.some((each) => `${each}.`.startsWith("root.a.") && verdict(role, each).allowed);
        const reach = verdict(role, "root.a.**").allowed ? "whole" : some ? "part" : null;
        expect(mapCell(viewer, role, role.grants.all(), "root.a", false)[privilege]).toBe(reach);
      }
    }),
    { numRuns: 200 },
  );
});

test("the overlap of a pattern and a grant selects just what both do", () => {
  const deeper = fc.tuple(pattern, fc.constantFrom("", ".a", ".**", ".*")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(deeper, granted, (path, grant) => {
      const parts = overlap(path, grant);
      expect(WORLD.filter((each) => parts.some((part) => matches(part, each)))).toEqual(
        WORLD.filter((each) => matches(path, each) && covers(grant, each)),
      );
    }),
    { numRuns: 300 },
  );
});
