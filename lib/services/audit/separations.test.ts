import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { say } from "@/lib/i18n/messages";
import { jsonOf, yamlOf } from "@/lib/formats/export";
import { readSettings } from "@/lib/runtime/settings";
import { apply } from "@/e2e/support/files";
import { listFindings } from "../access/findings";
import { execute } from "../changes/execute";
import { listHistory } from "../history/list";
import { undoProposal } from "../history/undo";
import { VIEWS } from "../views";
import { listRules, previewRule, ruleProposal } from "./separations";
import { verify } from "./verify";

const PLANTS = [{ role: "north" }, { privilege: "READ_DATA", path: "root.south.**" }];

async function plants() {
  const installation = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
  const { sql, run, as } = installation;
  await run(["anna", "boris", "chen"].map((user) => ({ type: "createUser", user, password: null })));
  await sql(`
    CREATE ROLE north; CREATE ROLE south; CREATE ROLE guests; GRANT READ_DATA ON root.south.** TO ROLE south
    GRANT ROLE north TO anna; GRANT ROLE guests TO anna; GRANT ROLE south TO boris`);
  const rule = async (between, exempt = [], name = "plants") =>
    execute(await as("root"), ruleProposal({ name, between, exempt }, "page"));
  const code = async (script, user?) => (await refusalOf(() => sql(script, user)))?.code ?? 200;
  return { ...installation, rule, code, rules: async () => listRules(await as("root")) };
}

test("a rule binds real access by every road, and nothing else", async () => {
  const { rule, code, run } = await plants();
  await rule(PLANTS);
  for (const script of [
    "GRANT ROLE south TO anna",
    "GRANT ROLE north TO boris",
    "GRANT READ_DATA ON root.south.d1.s1 TO USER anna",
    "GRANT WRITE_DATA ON root.** TO USER anna",
    "GRANT READ_DATA ON root.south.d1.** TO ROLE north",
    "GRANT READ_DATA ON root.** TO ROLE guests",
  ]) {
    expect(await code(script), script).toBe(409);
  }
  expect(await code("GRANT READ_SCHEMA ON root.** TO USER anna; GRANT READ_DATA ON root.south TO ROLE north")).toBe(
    200,
  );
  const move = [
    { type: "addMember", user: "anna", role: "south" },
    { type: "removeMember", user: "anna", role: "north" },
  ];
  expect(await refusalOf(() => run(move))).toBeUndefined();
  const both = ["north", "south"].map((role) => ({ type: "addMember", user: "chen", role }));
  expect((await refusalOf(() => run(both))).values).toEqual({ rule: "plants", user: "chen" });
});

test("table scopes count, and SYSTEM with them", async () => {
  const { rule, code, run } = await plants();
  await rule([{ role: "north" }, { privilege: "DROP", path: "DATABASE south" }]);
  const grant = (on) => [
    { type: "grant", holder: { kind: "role", name: "guests" }, privileges: ["DROP"], paths: [on] },
  ];
  for (const on of ["any.**", "any.south.t"]) expect((await refusalOf(() => run(grant(on)))).code).toBe(409);
  expect(await refusalOf(() => run(grant("any.north.**")))).toBeUndefined();
  expect(await code("GRANT SYSTEM ON root.** TO USER anna")).toBe(409);
});

test("the refusal names nobody whom the actor may not list", async () => {
  const { rule, sql } = await plants();
  await rule(PLANTS);
  await sql("GRANT READ_DATA ON root.south.** TO USER chen WITH GRANT OPTION");
  const refusal = await refusalOf(() => sql("GRANT READ_DATA ON root.south.** TO ROLE guests", "chen"));
  expect(say(refusal)).toBe("This would break the rule of separation “plants”.");
});

test("a conflict that exists is previewed, is a finding, and stops nothing", async () => {
  const { rule, code, sql, as, rules } = await plants();
  await sql("GRANT ROLE south TO anna");
  const { notes } = await previewRule(await as("root"), { name: "plants", between: PLANTS, exempt: [] });
  expect(notes).toMatchObject([{ values: { names: "anna" } }]);
  await rule(PLANTS);
  const found = await listFindings(await as("root"), { kind: "conflict", page: 1 });
  expect(found.rows.map(({ finding }) => finding)).toEqual([{ kind: "conflict", rule: "plants", user: "anna" }]);
  expect(await code("GRANT READ_DATA ON root.south.a TO USER anna; REVOKE ROLE north FROM anna")).toBe(200);
  expect((await rules())[0].conflicts.total).toBe(0);
});

test("an exemption follows a renaming and passes to no namesake; undo and a restart keep rules whole", async () => {
  const { rule, code, rules, as, env } = await plants();
  await rule(PLANTS, ["anna", "chen"]);
  expect(await code("ALTER USER anna RENAME TO hanna; GRANT ROLE south TO hanna")).toBe(200);
  expect(await code("DROP USER chen; CREATE USER chen 'passwd1'; GRANT ROLE north TO chen")).toBe(200);
  expect(await code("GRANT ROLE south TO chen")).toBe(409);
  const before = await rules();
  expect(before).toMatchObject([{ exempt: ["hanna"], conflicts: { total: 0 } }]);
  for (const between of [null, [{ role: "north" }, { role: "guests" }]]) {
    const { entryId } = await rule(between);
    expect(await rules()).not.toEqual(before);
    await execute(await as("root"), await undoProposal(await as("root"), { entry: entryId, rest: false }));
    expect(await rules()).toEqual(before);
  }
  expect(listRules(await (await openInstallation(env)).as("root"))).toEqual(before);
  expect((await verify(readSettings(env))).problems).toEqual([]);
  const seenBy = async (user) =>
    (await listHistory(await as(user), { limit: 100 })).entries.flatMap((e) => e.statements).join();
  expect([await seenBy("root"), await seenBy("boris")].map((all) => all.includes("plants"))).toEqual([true, false]);
});

test("a bad rule is refused", async () => {
  const { rule } = await plants();
  const codeOf = async (...given) => (await refusalOf(() => rule(...given))).code;
  expect(await codeOf([{ role: "north" }, { role: "nowhere" }])).toBe(808);
  expect(await codeOf([{ role: "north" }, { role: "north" }])).toBe(303);
  expect(await codeOf([{ role: "north" }, { privilege: "READ", path: "root.*.a" }])).toBe(303);
  expect(await codeOf(PLANTS, ["nobody"])).toBe(804);
  for (const name of ["", "a, b", " a"]) expect(await codeOf(PLANTS, [], name)).toBe(303);
});

test.each([yamlOf, jsonOf])("rules and auditors go through an access file", async (format) => {
  const from = await plants();
  await from.rule(
    [
      { privilege: "write", path: "root.a.**" },
      { privilege: "SELECT", path: "south.t" },
    ],
    ["boris"],
    "b: 规则",
  );
  await from.rule(PLANTS);
  await from.run([{ type: "setAttribute", holder: { kind: "user", name: "chen" }, name: "auditor", value: "true" }]);
  const file = await text(Readable.from(format(await from.as("chen"))));
  const to = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
  const load = (contents) => apply(to, contents, { name: "access.yaml" });
  await load(file);
  expect(listRules(await to.as("chen"))).toEqual(await from.rules());
  expect((await refusalOf(() => load("version: 1\nusers: [{name: anna, roles: [north, south]}]"))).code).toBe(409);
  await load("version: 1\nseparations: []");
  expect(listRules(await to.as("chen"))).toEqual([]);
  expect((await to.as("boris")).user.attributes).toEqual({});
});

test("no role is offered as a fix that a rule would refuse", async () => {
  const { rule, as } = await plants();
  const fixes = async () =>
    (await VIEWS.why(await as("root"), { user: "anna", privilege: "READ_DATA", path: "root.south.d1.s1" })).fixes;
  expect(await fixes()).toMatchObject({ roles: [{ name: "south" }] });
  await rule(PLANTS);
  expect(await fixes()).toMatchObject({ roles: [] });
});
