import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { sortedFacts } from "@/e2e/support/arbitraries";
import { apply, plan } from "@/e2e/support/files";
import { openInstallation } from "@/e2e/support/installation";
import { Draft } from "@/lib/core/plan/draft";
import { quoteNode } from "@/lib/core/model/path";
import { planInto } from "@/lib/core/plan/plan";
import { attempt } from "@/lib/core/model/refusal";
import { ACCESS } from "@/lib/formats/access-schema";
import { execute } from "../changes/execute";
import { exportInput, exportRights } from "./exports";

const exported = async (it, format, { user = "root", table = "grants" } = {}) =>
  (await exportRights(await it.as(user), exportInput.parse({ format, table }))).text;

const NAMES = [
  "0012",
  "1e10",
  "null",
  "True",
  "__proto__",
  "=1+2",
  "-abc",
  "@abc",
  "*abc",
  "&abc",
  "!abc",
  "#abc",
  "%abc",
  "2027-03-31",
  "ROOT",
  "0x1F",
  "role",
  "1_000",
];
const name = fc.constantFrom(...NAMES);
const node = fc.oneof(
  fc.constantFrom("a", "1d", "汉字", "a\u3000b"),
  fc
    .string({ unit: fc.constantFrom(..."a1 .,:;#*`'\"\\[]{}é😀\u00A0\uFEFF\uFFFD"), minLength: 1, maxLength: 5 })
    .map(quoteNode),
);
const path = fc
  .tuple(fc.array(node, { maxLength: 3 }), fc.boolean())
  .map(([nodes, all]) => ["root", ...nodes, ...(all ? ["**"] : [])].join("."));
const command = fc.oneof(
  fc.record({
    type: fc.constant("addMember"),
    user: name,
    role: name,
    until: fc.option(fc.integer({ min: 2e12, max: 3e12 })),
  }),
  fc.record({
    type: fc.constant("setOwner"),
    user: fc.oneof(name, fc.constant("root")),
    role: name,
    owner: fc.constant(true),
  }),
  fc.record({ type: fc.constant("setOwnersMayAdd"), role: name, allowed: fc.constant(true) }),
  fc.record({
    type: fc.constant("grant"),
    holder: fc.record({ kind: fc.constantFrom("user", "role"), name }),
    privileges: fc.tuple(fc.constantFrom("READ", "WRITE_DATA", "WRITE_SCHEMA", "ALL", "MAINTAIN")),
    paths: fc.tuple(path),
    grantOption: fc.boolean(),
  }),
);

const empty = (it) => apply(it, "version: 1", { prune: true });

test("YAML and JSON give the same rights in an empty console, and CSV and SQL say nothing else", async () => {
  const [source, target] = [await openInstallation(), await openInstallation()];
  const holders = NAMES.flatMap((each) => [
    { type: "createUser", user: each, password: null },
    { type: "createRole", role: each },
  ]);
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 20, maxLength: 50 }), async (commands) => {
      await empty(source);
      const draft = (actor) => {
        const lenient = new Draft(actor.state);
        for (const each of [...holders, ...commands]) attempt(() => planInto(lenient, actor, each));
        return lenient;
      };
      await execute(await source.as("root"), { commands: [], draft, origin: "page" });
      for (const format of ["yaml", "json"]) {
        const text = await exported(source, format);
        await empty(target);
        expect((await apply(target, text)).errors).toEqual([]);
        expect(sortedFacts(target.runtime.ledger.state)).toEqual(sortedFacts(source.runtime.ledger.state));
        expect(await exported(target, format)).toBe(text);
      }
      const file = JSON.parse(await exported(source, "json"));
      expect(ACCESS.file.parse(parse(await exported(source, "yaml"), { version: "1.1" }))).toEqual(file);
      for (const [format, table] of [["csv"], ["csv", "memberships"], ["sql"]]) {
        expect(await plan(target, await exported(source, format, { table }))).toMatchObject({ total: 0, errors: [] });
      }
    }),
    { numRuns: 8, endOnFailure: true },
  );
});

test("each format, and what a manager of only users or only roles gets", async () => {
  const it = await openInstallation();
  await it.sql(`CREATE USER \`=1+2\` 'S3cret'; CREATE ROLE crew; GRANT MANAGE_USER ON root.** TO USER \`=1+2\`
    GRANT READ_DATA ON root.a.** TO ROLE crew WITH GRANT OPTION`);
  await it.run([{ type: "addMember", user: "=1+2", role: "crew", until: Date.parse("2027-03-31") }]);
  expect(await exported(it, "yaml")).toBe(`version: 1
roles:
  - name: crew
    owners: []
    ownersMayAdd: false
    grants:
      - { privilege: READ_DATA, path: root.a.**, grantOption: true }
users:
  - name: "=1+2"
    roles:
      - { name: crew, until: "2027-03-31T00:00:00Z" }
    grants:
      - { privilege: MANAGE_USER, path: root.** }
`);
  expect(await exported(it, "csv")).toBe(
    "\uFEFFuser,role,privilege,path,grant option\r\n,crew,READ_DATA,root.a.**,true\r\n'=1+2,,MANAGE_USER,root.**,false\r\n",
  );
  expect(await exported(it, "sql")).toBe(`-- CREATE USER \`=1+2\` '***';
CREATE ROLE crew;
GRANT READ_DATA ON root.a.** TO ROLE crew WITH GRANT OPTION;
GRANT ROLE crew TO \`=1+2\`;
-- \`=1+2\` is in crew until 2027-03-31T00:00:00Z;
GRANT MANAGE_USER ON root.** TO USER \`=1+2\`;
`);
  expect(Object.keys(JSON.parse(await exported(it, "json", { user: "=1+2" })))).toEqual(["version", "users"]);
  await it.sql("CREATE USER anna 'passwd1'; GRANT MANAGE_ROLE ON root.** TO USER anna");
  expect(Object.keys(JSON.parse(await exported(it, "json", { user: "anna" })))).toEqual(["version", "roles"]);
  it.time.now = Date.parse("2027-04-01");
  expect(await exported(it, "csv", { table: "memberships" })).toBe("\uFEFFuser,role,until\r\n");
});
