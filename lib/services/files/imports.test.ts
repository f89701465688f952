import { expect, test } from "vitest";
import { apply, brief, plan } from "@/e2e/support/files";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { say } from "@/lib/i18n/messages";
import { execute } from "../changes/execute";
import { importFile, importInput } from "./imports";
import { readConsistently } from "@/lib/runtime/consistent-read";
import { listHistory } from "../history/list";

const FILE = `version: 1
roles:
  - name: crew
    owners: [anna]
    ownersMayAdd: true
    grants:
      - { privilege: WRITE, path: root.ln.**, grantOption: true }
      - { privilege: write_data, path: ROOT.ln.** }
users:
  - name: anna
  - name: boris
    roles: [{ name: crew, until: 2027-03-31T16:00:00Z }, { name: gone, until: 2020-01-01 }]
    grants: [{ privilege: READ_DATA, path: root.a.** }, { privilege: READ_DATA, path: root.a.b }]`;

test("an access file is planned, applied as one entry of history, and then plans nothing", async () => {
  const it = await openInstallation();
  const planned = await plan(it, FILE);
  expect(planned).toMatchObject({ applied: false, total: 9, newUsers: ["anna", "boris"], errors: [] });
  expect(await it.sql("LIST ROLE")).toEqual([]);
  expect(await apply(it, FILE, { name: "team.yaml", expected: planned.fingerprint })).toEqual({
    ...planned,
    applied: true,
  });
  expect(await it.allowed("boris", "WRITE_SCHEMA", "root.ln.x")).toBe(true);
  expect(await it.runtime.backend.verifyPassword("anna", "")).toBeUndefined();
  expect(await apply(it, FILE)).toMatchObject({ total: 0, warnings: [] });
  const entries = await it.runtime.store.read.historyEntry.findMany();
  expect(entries).toMatchObject([{ origin: "import", detail: expect.stringContaining("team.yaml") }]);
});

test("each list that is given is made exactly so, and all else is left alone", async () => {
  const it = await openInstallation();
  await apply(it, FILE);
  const { statements } = await apply(
    it,
    `version: 1
roles: [{ name: crew, owners: [], grants: [{ privilege: WRITE_DATA, path: root.ln.** }] }]
users: [{ name: boris, roles: [crew], grants: [{ privilege: READ_DATA, path: root.a.b }] }]`,
  );
  expect(statements).toEqual(
    expect.arrayContaining(["-- anna no longer owns crew", "-- boris is in crew without end"]),
  );
  expect(await it.sql("LIST PRIVILEGES OF USER boris")).toEqual([
    ["", "root.a.b", "READ_DATA", false],
    ["crew", "root.ln.**", "WRITE_DATA", false],
  ]);
  expect(it.runtime.ledger.state.roles.get("crew").ownersMayAdd).toBe(true);
});

test("all errors come at once, nothing is applied, and the attempt is in history", async () => {
  const it = await openInstallation();
  const file =
    "CREATE ROLE crew;\nCREATE USER ab 'passwd1';\nGRANT ROLE crew TO ab;\nGRANT ROLE crew TO nobody;\nGRANT READ ON root.*.a TO ROLE crew;\nGRANT";
  const report = await apply(it, file);
  expect(brief(report.errors)).toEqual(["2 nameLength", "4 noSuchUser", "5 pathWildcard", "6 expected"]);
  expect(report).toMatchObject({ applied: false, statements: [] });
  expect(await it.sql("LIST ROLE")).toEqual([]);
  expect(await it.runtime.store.read.historyEntry.findMany()).toMatchObject([{ outcome: "refused", origin: "import" }]);
});

test("a line that asks for many grants has each fault once", async () => {
  const { errors } = await plan(await openInstallation(), "GRANT USER anna PRIVILEGES ALL ON root", { from: "0.13" });
  expect(brief(errors)).toEqual(["1 noSuchUser"]);
});

test("a script with passwords plans nothing the second time, and shows none", async () => {
  const it = await openInstallation();
  await it.sql("CREATE USER olga 'passwd1'; CREATE ROLE gone");
  const script = `CREATE USER anna 'S3cret1'
    CREATE USER anna 'S3cret2'; CREATE ROLE crew; GRANT ROLE crew TO anna
    ALTER USER olga SET PASSWORD 'S3cret3'; REVOKE READ ON root.a FROM ROLE gone; DROP ROLE gone`;
  const first = await apply(it, script);
  expect(first).toMatchObject({ total: 5, newUsers: [] });
  expect(await it.runtime.backend.verifyPassword("anna", "S3cret1")).toBeDefined();
  expect(await it.runtime.backend.verifyPassword("olga", "S3cret3")).toBeDefined();
  const second = await apply(it, script);
  expect(second).toMatchObject({ total: 0, errorCount: 0, warningCount: 7 });
  expect(JSON.stringify([first, second, it.logged])).not.toContain("S3cret");
});

test("a plan's summary counts a renaming", async () => {
  const it = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
  await it.sql("CREATE USER olga 'Passwd-12345'");
  const { summary } = await plan(it, "ALTER USER olga RENAME TO helga");
  expect(summary.map((each) => say(each))).toEqual(["1 user renamed"]);
});

test("a plan is no way to guess a password, and the policy for new ones has its line", async () => {
  const it = await openInstallation({ GRANTREE_PASSWORD_MIN_LENGTH: "7" });
  await it.sql("CREATE USER olga 'passwd1'; CREATE USER anna 'passwd1'");
  const guess = (password, user = "root") => plan(it, `ALTER USER olga SET PASSWORD '${password}'`, { user });
  expect(brief((await guess("passwd1", "anna")).errors)).toEqual(["1 missingPrivilege"]);
  expect(brief((await guess("short")).errors)).toEqual(["1 passwordLength"]);
  for (let i = 0; i < 9; i++) await guess("wrong12");
  expect((await guess("passwd1")).total).toBe(1);
});

test("a table only adds, and creates nobody unless asked", async () => {
  const it = await openInstallation();
  const table = "user,role,until\nanna,crew,2027-06-01\nboris,crew,2020-01-01";
  expect(brief((await apply(it, table)).errors)).toEqual(["2 noSuchRole"]);
  expect(await apply(it, table, { create: true, timeZone: "Asia/Shanghai" })).toMatchObject({
    statements: expect.arrayContaining(["-- anna is in crew until 2027-05-31T16:00:00Z"]),
  });
  expect(brief((await plan(it, table, { timeZone: "Asia/Shanghai" })).warnings)).toEqual(["3 ended"]);
  expect(await plan(it, "user,role\nanna,crew")).toMatchObject({
    total: 0,
    warnings: [{ key: "files.warning.otherEnd" }],
  });
  expect(brief((await plan(it, "user,role\nanna,crew", { prune: true })).errors)).toEqual(["0 pruneNeedsAccessFile"]);
});

test("an importer changes only what they may see, and learns nothing of the rest", async () => {
  const it = await openInstallation();
  await it.sql(`CREATE USER dele 'passwd1'; CREATE USER plain 'passwd1'; CREATE USER anna 'passwd1'; CREATE ROLE crew
    GRANT ROLE crew TO anna; GRANT READ_DATA ON root.a.** TO USER dele WITH GRANT OPTION
    GRANT READ_DATA ON root.a.x, root.secret TO USER anna`);
  const errors = async (entry, user) => brief((await plan(it, `version: 1\nusers: [${entry}]`, { user })).errors);
  const reading = (path) => `{ name: anna, grants: [{ privilege: READ_DATA, path: ${path} }] }`;
  expect(await errors(reading("root.secret"), "dele")).toEqual(await errors(reading("root.other"), "dele"));
  expect(await errors("{ name: anna, roles: [crew] }", "dele")).toEqual(["2 missingPrivilege"]);
  expect(await errors("{ name: anna }", "plain")).toEqual(await errors("{ name: nobody }", "plain"));

  const report = await apply(it, "version: 1\nusers: [{ name: anna, roles: [], grants: [] }]", { user: "dele" });
  expect(report.statements).toEqual(["REVOKE READ_DATA ON root.a.x FROM USER anna"]);
  expect(await it.allowed("anna", "READ_DATA", "root.secret")).toBe(true);
});

test("pruning spares root, the importer, the console's account, their roles, and whatever the file mentions", async () => {
  const it = await openInstallation();
  await apply(it, "user,role\nboss,admins\nconsole,wiring\nanna,crew\nboris,extra\nowner,extra", { create: true });
  await it.sql("GRANT MANAGE_USER, MANAGE_ROLE ON root.** TO ROLE admins");
  it.runtime.ledger.state.consoleAccount = "console";
  const file = "version: 1\nroles: [{ name: fresh, owners: [owner] }]\nusers: [{ name: anna, roles: [crew] }]";
  const { warnings } = await apply(it, file, { user: "boss", prune: true });
  expect((await it.sql("LIST USER")).flat()).toEqual(["anna", "boss", "console", "owner", "root"]);
  expect((await it.sql("LIST ROLE")).flat()).toEqual(["admins", "crew", "fresh", "wiring"]);
  expect(brief(warnings)).toEqual(["0 sparedRole", "0 sparedRole"]);
});

test("series join the catalogue, once", async () => {
  const it = await openInstallation();
  const file = "Timeseries,Database\nroot.a.s1,root.a\nroot.a.s2,root.a";
  expect(await apply(it, file)).toMatchObject({ total: 3, applied: true });
  const { runtime } = await it.as("root");
  expect([...(await runtime.backend.schema.below("root")).series("root.**")]).toEqual(["root.a.s1", "root.a.s2"]);
  expect((await plan(it, file)).total).toBe(0);
  expect(brief((await plan(it, "root.a.*\nroot.b")).errors)).toEqual(["1 catalogPattern"]);
});

test("a confirmed plan is refused once it is stale, and an unconfirmed one is made again", async () => {
  const it = await openInstallation();
  const { fingerprint } = await plan(it, FILE);
  await it.sql("CREATE ROLE crew");
  expect((await refusalOf(() => apply(it, FILE, { expected: fingerprint }))).code).toBe(409);

  const root = await it.as("root");
  let racing;
  const report = await importFile(root, Buffer.from(FILE), importInput.parse({ apply: "true" }), ({ phase }) => {
    if (phase !== "writing") return;
    racing ??= execute(root, { commands: [{ type: "createUser", user: "anna", password: null }], origin: "page" });
  });
  await racing;
  expect(report).toMatchObject({ applied: true, newUsers: ["boris"] });
  const refused = await listHistory(await it.as("root"), { outcome: "refused", limit: 5 });
  expect(refused.entries, "only the confirmed one was refused").toHaveLength(1);
});

test("a read during which rights change is made again", async () => {
  const it = await openInstallation();
  let reads = 0;
  const roles = await readConsistently(await it.as("root"), async ({ state }) => {
    const seen = state.roles.size;
    if (reads++ === 0) await it.sql("CREATE ROLE crew");
    return seen;
  });
  expect(roles).toBe(1);
});
