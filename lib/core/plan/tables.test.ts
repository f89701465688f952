import fc from "fast-check";
import { expect, test } from "vitest";
import { parseStatement } from "@/lib/sql/parse";
import { statementsFor } from "@/lib/sql/steps";
import { whoCan } from "../analysis/who-can";
import { TABLE_PRIVILEGES } from "../model/privilege";
import { attempt } from "../model/refusal";
import { listedScope, parseEither, parseShown, scopeOf, showPath, namedIn } from "../model/scope";
import { State } from "../model/state";
import { check } from "../rules/verdict";
import { keptGrants } from "./effect";
import { plan } from "./plan";

const USERS = ["user1", "user2"];
const HOLDERS = [...USERS, "role1"];
const GLOBALS = ["SYSTEM", "SECURITY"];

/** The rules as plainly as they can be said. A scope is a list of up to two names, and null for a global privilege. */
class Model {
  grants = [];

  heldBy = (user) => this.grants.filter(({ holder }) => holder === user || (holder === "role1" && user === "user1"));
  covers = (wide, scope) => (wide === null ? scope === null : scope !== null && wide.every((n, i) => n === scope[i]));
  has = (user, privilege, scope, option = false) =>
    user === "root" ||
    this.heldBy(user).some((g) => g.privilege === privilege && this.covers(g.scope, scope) && (g.option || !option));
  allows = (user, privilege, scope) =>
    this.has(user, privilege, scope) || (/CREATE|DROP|ALTER/.test(privilege) && this.has(user, "SYSTEM", null));

  run({ actor, verb, holder, what: { privileges, scope }, option }) {
    const everything = privileges === "ALL" && scope === null;
    const named = everything
      ? [...TABLE_PRIVILEGES.map((each) => [each, []]), ...GLOBALS.map((each) => [each, null])]
      : (privileges === "ALL" ? TABLE_PRIVILEGES : privileges).map((each) => [each, scope]);
    const hasOptions = !everything && named.every(([privilege, on]) => this.has(actor, privilege, on, true));
    if (!this.has(actor, "SECURITY", null) && !hasOptions) return false;
    const is = (g, [privilege, on]) => g.holder === holder && g.privilege === privilege && `${g.scope}` === `${on}`;
    const hit = this.grants.filter((g) =>
      everything && verb !== "GRANT" ? g.holder === holder : named.some((n) => is(g, n)),
    );
    if (verb === "REVOKE") this.grants = this.grants.filter((g) => !hit.includes(g));
    else for (const g of hit) g.option = verb === "GRANT" && (g.option || option);
    if (verb !== "GRANT") return true;
    for (const n of named)
      if (!hit.some((g) => is(g, n))) this.grants.push({ holder, privilege: n[0], scope: n[1], option });
    return true;
  }
}

const NAMES = ["a", "ab", "any", "root", "x`y"];
const scope = fc.array(fc.constantFrom(...NAMES), { maxLength: 2 });
const step = fc.record({
  actor: fc.constantFrom("root", "root", ...USERS),
  verb: fc.constantFrom("GRANT", "GRANT", "GRANT", "REVOKE", "REVOKE GRANT OPTION FOR"),
  holder: fc.constantFrom(...HOLDERS),
  option: fc.boolean(),
  what: fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({
        privileges: fc.oneof(fc.constant("ALL"), fc.subarray([...TABLE_PRIVILEGES], { minLength: 1 })),
        scope,
      }),
    },
    fc.record({ privileges: fc.constantFrom("ALL", ["SYSTEM"], ["SECURITY"], GLOBALS), scope: fc.constant(null) }),
  ),
});

function sqlOf({ verb, holder, what: { privileges, scope }, option }) {
  const quoted = scope?.map((name) => `"${name.toUpperCase()}"`).join(".");
  const on = scope === null ? "" : ` ON ${["ANY", `DATABASE ${quoted}`, quoted][scope.length]}`;
  const whom = `${holder === "role1" ? "ROLE" : "USER"} ${holder}`;
  return `${verb} ${privileges}${on} ${verb === "GRANT" ? `TO ${whom}${option ? " WITH GRANT OPTION" : ""}` : `FROM ${whom}`}`;
}

function run(state, actor, sql, dialect = "table") {
  const draft = plan({ state, user: state.requireUser(actor), now: 0 }, [parseStatement(sql, { dialect }).command]);
  if (!draft.ok) return undefined;
  const changes = draft.value.changes();
  const statements = statementsFor(changes, keptGrants(draft.value, changes));
  for (const change of changes) state.apply(change);
  return statements;
}

function staffed() {
  const state = Object.assign(new State("root"), { generation: "2.0.7" });
  for (const user of USERS) run(state, "root", `CREATE USER ${user} 'passwd1'`);
  run(state, "root", "CREATE ROLE role1");
  run(state, "root", "GRANT ROLE role1 TO user1");
  return state;
}

const pathOf = ([database, table]) => scopeOf({ database, table });
const held = (state) =>
  [...state.grantsByPath()]
    .flatMap((set) => [...set].map((g) => `${g.holder.name} ${g.privilege} ${g.path} ${g.grantOption}`))
    .sort();

test("the core agrees with a plain model of table grants, and so does a server that is sent its statements", () => {
  fc.assert(
    fc.property(
      fc.array(step, { maxLength: 25, size: "max" }),
      fc.array(scope, { minLength: 4, maxLength: 4 }),
      (steps, asked) => {
        const [model, state, server] = [new Model(), staffed(), staffed()];
        for (const each of steps) {
          const statements = run(state, each.actor, sqlOf(each));
          expect(statements !== undefined, sqlOf(each)).toBe(model.run(each));
          for (const sql of statements ?? []) run(server, "root", sql, sql.includes("root.**") ? "tree" : "table");
        }
        const expected = model.grants.map(
          (g) => `${g.holder} ${g.privilege} ${g.scope ? pathOf(g.scope) : "root.**"} ${g.option}`,
        );
        expect(held(state)).toEqual(expected.sort());
        expect(held(server)).toEqual(held(state));
        for (const on of asked) {
          for (const privilege of TABLE_PRIVILEGES) {
            const [path, allowed] = [
              pathOf(on),
              ["root", ...USERS].filter((user) => model.allows(user, privilege, on)),
            ];
            expect(
              ["root", ...USERS].filter((user) => check(state, state.requireUser(user), privilege, path, 0).allowed),
            ).toEqual(allowed);
            const { users } = whoCan(
              { state, user: state.admin, now: 0 },
              { privilege, path },
              { reach: "whole", limit: 9 },
            );
            expect(users.map(({ name }) => name)).toEqual(allowed);
          }
        }
      },
    ),
    { numRuns: 150 },
  );
});

test("a scope gives its names back, and reads back from the way it is shown", () => {
  const name = fc.string({ unit: fc.constantFrom(...'aZ1_.*`" 泵Ä-'), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(name, fc.option(name, { nil: undefined }), (database, table) => {
      const path = scopeOf({ database, table });
      expect(namedIn(path)).toEqual({ database: database.toLowerCase(), table: table?.toLowerCase() });
      expect(parseShown(showPath(path))).toBe(path);
      expect(parseEither(path)).toBe(path);
    }),
    { numRuns: 500 },
  );
  expect(listedScope(parseShown("Plant"))).toBe("plant.*");
});

test.each(["any.a.b.c", "any.A.b", "any.a.*", "any.**.b", "any.a.b.**", "any..a"])("%s is no scope", (text) => {
  expect(attempt(() => parseEither(text)).refusal.code).toBe(700);
});

test.each(["plant.**", "plant.pump*", "*.pumps", "a.b.c"])("%s, as typed, is no scope either", (text) => {
  expect(attempt(() => parseShown(text)).refusal.code).toBe(700);
});
