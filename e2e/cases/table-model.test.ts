import { expect, test } from "vitest";
import { say } from "@/lib/i18n/messages";
import { listFindings } from "@/lib/services/access/findings";
import { accessMap } from "@/lib/services/access/map";
import { diagnose } from "@/lib/services/access/simulate";
import { askThroughViews, whoCanCsv } from "@/lib/services/access/who-can";
import { catalogInput, replaceCatalog } from "@/lib/services/catalog/catalog";
import { execute } from "@/lib/services/changes/execute";
import { runScript } from "@/lib/services/console/script";
import { runStatement } from "@/lib/services/console/statements";
import { fillWithDemo } from "@/lib/services/demo/demo";
import { searchPaths } from "@/lib/services/editor/search";
import { exportInput, exportRights } from "@/lib/services/files/exports";
import { listHistory } from "@/lib/services/history/list";
import { undoProposal } from "@/lib/services/history/undo";
import { backUp, restore } from "@/lib/services/recovery/recovery";
import { splitScript } from "@/lib/sql/script";
import { apply, plan } from "../support/files";
import { openInstallation, refusalOf, scratchDir } from "../support/installation";

const TABLES = [
  { database: "plant", table: "pumps" },
  { database: "plant", table: "old", view: "root.ln.**" },
  { database: "lab", table: "pumps" },
];

async function withTables(env = {}) {
  const it = await openInstallation({ ...env, GRANTREE_GENERATION: "2.0.7" });
  async function table(script, user = "root") {
    let answer;
    for (const { text } of splitScript(script))
      answer = await runStatement(await it.as(user), text, { dialect: "table" });
    return answer;
  }
  const newest = async (filter = {}) => (await listHistory(await it.as("root"), { limit: 1, ...filter })).entries[0];
  const undo = async (entry) =>
    execute(await it.as("root"), await undoProposal(await it.as("root"), { entry, rest: false }));
  const listed = async (holder) =>
    (await table(`LIST PRIVILEGES OF ${holder}`)).table.rows.map((row) => row.join(" ").trim());
  return { ...it, table, newest, undo, listed };
}

async function plant() {
  const it = await withTables();
  await replaceCatalog(await it.as("root"), catalogInput.parse({ databases: [], series: [], tables: TABLES }), "api");
  await it.run(["anna", "ben-1", "carl"].map((user) => ({ type: "createUser", user, password: null })));
  await it.sql(
    "CREATE ROLE crew; GRANT ROLE crew TO anna; GRANT ROLE crew TO carl; GRANT READ_DATA ON root.ln.** TO USER carl",
  );
  await it.table(`GRANT SELECT ON DATABASE plant TO ROLE crew; GRANT DROP ON ANY TO USER "ben-1"
    GRANT INSERT ON "Line-2"."a""b, c.d" TO USER "ben-1" WITH GRANT OPTION`);
  return it;
}

const BEN = ["*.* DROP false", 'line-2.a"b, c.d INSERT true'];

test("a view is named wherever it opens series", async () => {
  const it = await plant();
  const root = await it.as("root");
  const through = async (path) =>
    (await askThroughViews(root, { privilege: "READ_DATA", path })).readers.map(({ name }) => name);
  expect(await through("root.ln.d1.s1")).toEqual(["anna", "carl"]);
  expect(await through("root.**")).toEqual(["anna", "carl"]);
  expect(await through("root.lnx.d1.s1")).toEqual([]);
  expect(await whoCanCsv(root, { privilege: "READ_DATA", path: "root.ln.**" })).toContain(
    "anna,view plant.old,crew,SELECT,DATABASE plant",
  );
  expect(
    (await refusalOf(async () => askThroughViews(await it.as("anna"), { privilege: "READ_DATA", path: "root.**" })))
      .code,
  ).toBe(803);

  const { rows } = await listFindings(root, { page: 1 });
  expect(rows.filter(({ finding }) => finding.kind === "viewOpens")).toMatchObject([
    { finding: { pattern: "root.ln.**", users: ["anna"] } },
  ]);
  expect(rows.map(({ finding }) => `${finding.kind} ${finding.grant?.privilege}`)).toEqual(
    expect.arrayContaining(["matchesNothing INSERT", "writesEverywhere DROP"]),
  );
  const notes = async (sql) => (await it.table(sql)).notes.map((note) => say(note));
  expect(await notes("GRANT SELECT ON ANY TO USER anna")).toEqual([
    expect.stringMatching(/^plant\.old .* root\.ln\.\*\*/),
  ]);
  expect(await notes("GRANT INSERT ON plant.old TO USER anna")).toEqual([]);
  expect(await notes("GRANT SELECT ON plant.next TO USER anna")).toEqual([
    expect.stringContaining("whatever takes that name"),
  ]);
});

test("people find only the tables that they may see, and the map counts SYSTEM", async () => {
  const it = await plant();
  const found = async (user, search) => (await searchPaths(await it.as(user), { search, tables: true })).paths;
  expect(await found("root", "PUMP")).toEqual(["any.plant.pumps", "any.lab.pumps"]);
  expect(await found("anna", "pump")).toEqual(["any.plant.pumps"]);
  expect(await found("anna", "lab.")).toEqual([]);
  await it.table("CREATE ROLE admins; GRANT SYSTEM TO ROLE admins");
  const { branches, rows } = await accessMap(await it.as("root"), {
    of: "role",
    node: "any",
    search: "",
    page: 1,
    across: 1,
  });
  expect(branches.map(({ name }) => name)).toEqual(["lab", "plant"]);
  expect(rows).toMatchObject([
    { name: "admins", cells: [{ DROP: "whole", SELECT: null }, { CREATE: "whole" }] },
    { name: "crew", cells: [{ SELECT: null }, { SELECT: "whole" }] },
  ]);
});

test("a script switches dialect and database, and an error leads to its fix", async () => {
  const it = await plant();
  const root = await it.as("root");
  const script =
    "SET SQL_DIALECT=TABLE\nUSE plant\nGRANT DELETE ON TABLE pumps TO USER anna\nINSERT INTO old VALUES (1)";
  const { steps, dialect } = await runScript(root, script);
  expect([dialect, steps.at(-1).simulation.refusal.code]).toEqual(["table", 701]);
  expect(await it.listed("USER anna")).toContain("plant.pumps DELETE false");
  const text = "803: Access Denied: No permissions for this operation, please add privilege SELECT ON lab.pumps";
  const { fixes } = await diagnose(await it.as("root"), { user: "anna", text });
  await it.run(fixes.grants);
  expect((await diagnose(await it.as("root"), { user: "anna", text: "SELECT * FROM lab.pumps" })).allowed).toBe(true);
});

test("history finds table grants, and undoing a drop brings them back", async () => {
  const it = await plant();
  expect((await it.newest({ path: "plant.pumps" })).statements).toEqual(['GRANT DROP ON ANY TO USER "ben-1"']);
  expect((await it.newest({ path: "plant", role: "crew" })).statements).toEqual([
    "GRANT SELECT ON DATABASE plant TO ROLE crew",
  ]);
  expect((await it.newest({ path: "root" })).statements).toEqual(["GRANT READ_DATA ON root.ln.** TO USER carl"]);
  await it.sql("DROP USER `ben-1`");
  await it.undo((await it.newest()).id);
  expect(await it.listed('USER "ben-1"')).toEqual(BEN);
});

test("a renamed user keeps everything, on every instance, and gets the old name back by undo", async () => {
  const it = await plant();
  const other = await withTables(it.env);
  await it.run([{ type: "setOwner", role: "crew", user: "ben-1", owner: true }]);
  await it.sql("ALTER USER `ben-1` RENAME TO benny", "ben-1");
  const renaming = await it.newest({ user: "benny" });
  expect(renaming).toMatchObject({ statements: ["ALTER USER `ben-1` RENAME TO benny"], mayUndo: true });
  expect(await other.listed("USER benny")).toEqual(BEN);
  expect(await other.sql("LIST USER OF ROLE crew", "benny")).toEqual([["anna"], ["carl"]]);
  await it.undo(renaming.id);
  expect(await it.listed('USER "ben-1"')).toEqual(BEN);
  expect((await refusalOf(() => it.undo(renaming.id))).code).toBe(409);

  const rename = { type: "renameUser", user: "anna", to: "anne" };
  for (const commands of [
    [rename, { type: "createRole", role: "more" }],
    [{ type: "createRole", role: "more" }, rename],
  ])
    expect((await refusalOf(() => it.run(commands))).key).toBe("core.refusal.renameAlone");
});

test("whoever added a member is shown by their new name", async () => {
  const it = await plant();
  await it.sql("ALTER USER root RENAME TO boss1");
  const rows = await it.runtime.store.read.membership.findMany();
  expect(rows.map(({ addedBy }) => addedBy)).toEqual(["boss1", "boss1"]);
});

test.each(["yaml", "json", "csv", "sql"])("table grants go out as %s and come in again", async (format) => {
  const [it, next] = [await plant(), await withTables()];
  const { text } = await exportRights(await it.as("root"), exportInput.parse({ format }));
  await next.run(["anna", "ben-1", "carl"].map((user) => ({ type: "createUser", user, password: null })));
  expect((await apply(next, text, { name: `rights.${format}`, create: "true" })).errors).toEqual([]);
  expect(await next.listed('USER "ben-1"')).toEqual(BEN);
  expect(await next.listed("ROLE crew")).toEqual(["crew plant.* SELECT false"]);
  expect((await plan(it, text, { name: `rights.${format}` })).total).toBe(0);
});

test("a file or script that knows nothing of tables takes no table grant, except with its holder", async () => {
  const it = await plant();
  await it.sql("GRANT ALL ON root.** TO USER `ben-1`");
  await apply(it, "REVOKE ALL ON root.** FROM USER `ben-1`", { name: "a.sql" });
  await apply(it, "version: 1\nusers: [{ name: ben-1, grants: [], roles: [] }]", { name: "a.yaml" });
  expect(await it.listed('USER "ben-1"')).toEqual(BEN);
  expect((await plan(it, "REVOKE ALL FROM USER anna", { name: "a.sql" })).errors).toHaveLength(1);
  const pruned = await plan(it, "version: 1\nusers: [{ name: anna }, { name: carl }]\nroles: [{ name: crew }]", {
    name: "a.yaml",
    prune: "true",
  });
  expect(pruned.effects.map(({ change }) => change.privilege)).toEqual(expect.arrayContaining(["DROP", "INSERT"]));
  expect(pruned.statements.toSorted()).toEqual([
    "-- with ben-1 goes DROP ON ANY",
    '-- with ben-1 goes INSERT ON "line-2"."a""b, c.d"',
    "DROP USER `ben-1`",
  ]);
  await apply(it, "version: 1\nusers: [{ name: ben-1, tableGrants: [] }]", { name: "a.yaml" });
  expect(await it.listed('USER "ben-1"')).toEqual([]);
});

test("rows grant on tables, and add to their catalogue", async () => {
  const it = await plant();
  await apply(it, "user,privilege,database,table\ncarl,select,Lab,Pumps\ncarl,ALTER,lab,\ncarl,DELETE,*,", {
    name: "a.csv",
  });
  expect((await it.listed("USER carl")).slice(0, 3)).toEqual([
    "*.* DELETE false",
    "lab.* ALTER false",
    "lab.pumps SELECT false",
  ]);
  const added = await apply(it, "database,table_name,view\nlab,hot,root.a.**\nlab,pumps,", { name: "b.csv" });
  expect(added.statements).toEqual(["-- the catalogue gains the table lab.hot"]);
  await it.as("root");
  expect([...(await it.runtime.backend.schema.tables()).views.values()]).toEqual(["root.ln.**", "root.a.**"]);
  for (const wrong of [
    "{ grants: [{ privilege: SELECT, path: any.a.b }]",
    "{ tableGrants: [{ privilege: SELECT, database: a, table: }]",
  ])
    expect((await plan(it, `version: 1\nusers: [${wrong}, name: anna }]`, { name: "a.yaml" })).errors).toHaveLength(1);
});

test("a backup holds table grants and views", async () => {
  const [it, file] = [await plant(), `${scratchDir()}/backup.gz`];
  await backUp(it.runtime.settings, file);
  const next = await withTables();
  await restore(next.runtime.settings, file, { replace: true });
  expect(await next.listed('USER "ben-1"')).toEqual(BEN);
  expect((await next.runtime.backend.schema.tables()).views.size).toBe(1);
});

test("an installation moves up with what it holds, and down only without what 1.3 does not know", async () => {
  const old = await openInstallation();
  await old.sql("CREATE USER anna 'passwd1'; GRANT MANAGE_USER, USE_UDF, USE_CQ ON root.** TO USER anna");
  for (const [sql, dialect] of [
    ["LIST USER", "table"],
    ["ALTER USER anna RENAME TO anne", "tree"],
    ["GRANT SELECT ON root.a TO USER anna", "tree"],
  ])
    expect((await refusalOf(async () => runStatement(await old.as("root"), sql, { dialect }))).code).toBe(700);

  const it = await withTables(old.env);
  expect(await it.sql("LIST USER", "anna")).toEqual([["anna"], ["root"]]);
  expect((await refusalOf(() => it.sql("GRANT USE_PIPE ON root.** TO USER anna"))).code).toBe(701);
  const { text } = await exportRights(await it.as("root"), exportInput.parse({ format: "yaml" }));
  expect(await plan(it, text, { name: "a.yaml" })).toMatchObject({ errors: [], total: 0 });
  await it.run([
    { type: "ungrant", holder: { kind: "user", name: "anna" }, privileges: ["USE_CQ"], paths: ["root.**"] },
  ]);
  expect(await it.sql("LIST PRIVILEGES OF USER anna")).toHaveLength(2);

  await it.table(
    "GRANT SELECT ON plant.pumps TO USER anna; GRANT SYSTEM TO USER anna; ALTER USER root RENAME TO boss1",
  );
  await expect(openInstallation(old.env)).rejects.toThrow(/called boss1.*SYSTEM.*SELECT on plant\.pumps/);
  await it.table("REVOKE ALL FROM USER anna", "boss1");
  await it.table("ALTER USER boss1 RENAME TO root", "boss1");
  expect(await (await openInstallation(old.env)).sql("LIST PRIVILEGES OF USER anna")).toEqual([]);
});

test("the demo has tables, and a view that opens series", async () => {
  const it = await withTables();
  await fillWithDemo(it.runtime);
  const { rows } = await listFindings(await it.as("root"), { kind: "viewOpens", page: 1 });
  expect(rows.map(({ finding }) => finding.users)).toEqual([["contractor7"]]);
});
