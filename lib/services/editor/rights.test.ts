import fc from "fast-check";
import { expect, test } from "vitest";
import { mayInspect } from "@/lib/core/rules/authority";
import { cellOf } from "@/lib/core/plan/cell";
import { added } from "@/lib/core/model/change";
import { stateFrom } from "@/lib/core/model/facts";
import { answer } from "@/lib/core/rules/listing";
import { plan } from "@/lib/core/plan/plan";
import { SERIES_PRIVILEGES } from "@/lib/core/model/privilege";
import { unwrap } from "@/lib/core/model/refusal";
import { outcomeOf, stage } from "@/lib/core/plan/staging";
import { State } from "@/lib/core/model/state";
import { check } from "@/lib/core/rules/verdict";
import { rightsOf } from "./rights";

const NOW = 1000;
const [ANNA, CREW] = [
  { kind: "user", name: "anna" },
  { kind: "role", name: "crew" },
];
const HOLDERS = [ANNA, CREW, { kind: "user", name: "boss" }, { kind: "role", name: "leads" }];
const PATHS = ["root.**", "root.a", "root.a.**", "root.a.b", "root.a.b.**", "root.ab.**", "root.`a.b`.**"];
const TARGETS = [
  ...PATHS.flatMap((path) => SERIES_PRIVILEGES.map((privilege) => ({ privilege, path }))),
  ...["MANAGE_USER", "MANAGE_ROLE", "SECURITY"].map((privilege) => ({ privilege, path: "root.**" })),
];

const target = fc.constantFrom(...TARGETS);
const world = fc.record({
  generation: fc.constantFrom("1.3", "2.0.7"),
  grants: fc.array(fc.tuple(fc.constantFrom(...HOLDERS), target, fc.boolean()), { minLength: 8, maxLength: 25 }),
  ends: fc.array(fc.constantFrom(undefined, null, NOW, NOW + 1), { minLength: 4, maxLength: 4 }),
  viewer: fc.constantFrom("root", "boss", "anna"),
  holder: fc.constantFrom(ANNA, CREW),
});

function build({ generation, grants, ends, viewer }) {
  const state = Object.assign(new State("root"), { generation });
  for (const { kind, name } of HOLDERS) state.apply(added({ kind, [kind]: name }));
  ends.forEach((until, i) => {
    const [user, role] = [i < 2 ? "anna" : "boss", i % 2 ? "crew" : "leads"];
    if (until !== undefined) state.apply(added({ kind: "membership", user, role, until }));
  });
  for (const [holder, { privilege, path }, grantOption] of grants) {
    const isNew = !state.requireHolder(holder).grants.get(privilege, path);
    if (isNew) state.apply(added({ kind: "grant", holder, privilege, path, grantOption }));
  }
  return { state, user: state.requireUser(viewer), now: NOW };
}

/** The editor as a browser has it: from the view's JSON alone. */
function open(actor, holder, wishes = []) {
  const { snapshot, viewer, now } = JSON.parse(JSON.stringify(rightsOf(actor, { holder })));
  const state = stateFrom(snapshot);
  const outcome = outcomeOf(state, holder, stage(state, holder, new Map(), wishes));
  const seen = { state, user: state.requireUser(viewer), now };
  return { ...outcome, cells: TARGETS.map((each) => cellOf(seen, outcome.draft, holder, each)) };
}

const mayOpen = (actor, holder) =>
  mayInspect(actor, holder) || TARGETS.some((each) => plan(actor, [grantOf(holder, each)]).ok);
const grantOf = (holder, { privilege, path }) => ({
  type: "grant",
  holder,
  privileges: [privilege],
  paths: [path],
  grantOption: false,
});

test("the tree's cells, the LIST and the check agree, and a cell is locked exactly when granting is refused", () => {
  fc.assert(
    fc.property(world, (given) => {
      const [actor, { holder }] = [build(given), given];
      fc.pre(mayOpen(actor, holder));
      const { state } = actor;
      const { cells } = open(actor, holder);
      const listed = answer({ ...actor, user: state.admin }, { type: "listPrivileges", holder }).rows;
      const seesAll = mayInspect(actor, holder);

      const wanted = TARGETS.map(({ privilege, path }) => {
        const granting = plan(actor, [grantOf(holder, { privilege, path })]);
        const own = listed.find(
          (row) => row[0] === (holder === CREW ? "crew" : "") && row[1] === path && row[2] === privilege,
        );
        // What is held can be unticked, even an older privilege that can no longer be granted.
        const unticking = own && plan(actor, [{ ...grantOf(holder, { privilege, path }), type: "ungrant" }]);
        const isShown = own && (seesAll || unticking.ok);
        const level = isShown ? (own[3] ? "option" : "granted") : "none";
        const held = seesAll && check(state, state.requireHolder(holder), privilege, path, NOW).allowed;
        return [privilege, path, (isShown ? unticking : granting).refusal?.key, level, held];
      });
      const shown = cells.map(({ privilege, path, lock, level, anyway }) => [
        privilege,
        path,
        lock?.key,
        level,
        seesAll && (level !== "none" || anyway.length > 0),
      ]);
      expect(shown).toEqual(wanted);
      if (!seesAll) expect(cells.flatMap(({ anyway }) => anyway).filter(({ whence }) => whence === "role")).toEqual([]);
    }),
  );
});

test("applying the staged clicks leaves the cells as they were shown", () => {
  const wishes = fc.array(fc.tuple(target, fc.constantFrom("none", "granted", "option")), {
    minLength: 3,
    maxLength: 12,
  });
  fc.assert(
    fc.property(world, wishes, (given, clicks) => {
      const [actor, { holder }] = [build({ ...given, viewer: "root" }), given];
      const unlocked = clicks.filter(([each]) => plan(actor, [grantOf(holder, each)]).ok);
      const staged = open(
        actor,
        holder,
        unlocked.map(([each, level]) => ({ ...each, level })),
      );
      for (const change of unwrap(plan(actor, staged.commands)).changes()) actor.state.apply(change);

      const look = ({ level, anyway }) => [level, anyway.map((source) => JSON.stringify(source)).sort()];
      expect(open(actor, holder).cells.map(look)).toEqual(staged.cells.map(look));
      expect(staged.count).toBe(staged.cells.filter(({ level, was }) => level !== was).length);
    }),
  );
});

test("a staged tick does not clear an option that someone has given since", () => {
  const base = { generation: "1.3", ends: [], viewer: "root" };
  const staged = stage(build({ ...base, grants: [] }).state, ANNA, new Map(), [{ ...TARGETS[0], level: "granted" }]);
  expect(outcomeOf(build({ ...base, grants: [[ANNA, TARGETS[0], true]] }).state, ANNA, staged).commands).toEqual([]);
});

test("what the console's account holds is locked, in its roles too, for those who may know the account", () => {
  const [held, other] = TARGETS;
  const manageUser = TARGETS.find(({ privilege }) => privilege === "MANAGE_USER");
  const BOSS = { kind: "user", name: "boss" };
  const grants = [ANNA, CREW, BOSS].map((holder) => [holder, held, true]);
  function locks(holder, more) {
    const all = [...grants, [BOSS, other, true], ...more];
    const actor = build({ generation: "1.3", grants: all, ends: [undefined, null], viewer: "boss" });
    actor.state.consoleAccount = "anna";
    return open(actor, holder)
      .cells.slice(0, 2)
      .map(({ lock }) => lock?.key);
  }
  for (const holder of [ANNA, CREW]) {
    expect(locks(holder, [[BOSS, manageUser, false]])).toEqual(["core.refusal.consoleAccount", undefined]);
    expect(locks(holder, [])).toEqual([undefined, undefined]);
  }
  expect(locks(BOSS, [[BOSS, manageUser, false]])).toEqual([undefined, undefined]);
});
