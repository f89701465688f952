import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { catalogInput, replaceCatalog } from "../catalog/catalog";
import { authenticate } from "@/lib/runtime/caller";
import { issueServiceToken, revokeServiceToken, serviceTokens } from "../tokens/tokens";
import { accessViews } from "./views";
import { whoCanCsv } from "./who-can";

async function stage(script) {
  const installation = await openInstallation();
  const { as, run, sql } = installation;
  await run(["anna", "boss", "=1+2"].map((user) => ({ type: "createUser", user, password: null })));
  await sql(script);
  const catalog = { databases: ["root.ln", "root.sg"], series: ["root.ln.d1.s1", "root.ln.d2.s1", "root.sg.d1.s1"] };
  await replaceCatalog(await as("root"), catalogInput.parse(catalog), "api");
  const findings = async (viewer = "root") => (await accessViews.findings(await as(viewer), {})).rows;
  return { ...installation, findings };
}

const brief = ({ finding: { kind, grant, role } }) => [kind, grant?.holder.name ?? role, grant?.path].join(" ").trim();

test("each kind of finding is found, and goes away with its fix", async () => {
  const { findings, run } = await stage(`CREATE ROLE crew; CREATE ROLE idle; GRANT ROLE crew TO anna
    GRANT MANAGE_ROLE, USE_UDF ON root.** TO ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew
    GRANT WRITE_SCHEMA ON root.** TO USER boss; GRANT READ_DATA ON root.ln.d1.s1 TO USER anna
    GRANT READ_DATA ON root.gone.**, root.sg TO USER boss; GRANT WRITE_SCHEMA ON root.sg TO USER anna`);
  const rows = await findings();
  expect(rows.map(brief)).toEqual([
    "defaultPassword",
    "escalates crew root.**",
    "runsCode crew root.**",
    "writesEverywhere boss root.**",
    "matchesNothing boss root.gone.**",
    "matchesNothing boss root.sg",
    "needless anna root.ln.d1.s1",
    "emptyRole idle",
  ]);
  expect(rows[1].members).toEqual({ first: ["anna"], total: 1 });
  for (const { remedy } of rows) await run(remedy);
  expect((await findings()).map(brief)).toEqual(["defaultPassword"]);
});

test("a grant is not needless if it has the option, or outlasts the wider one", async () => {
  const { findings, run, time } = await stage(`CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew
    GRANT READ_DATA ON root.ln.d1.s1 TO USER anna
    GRANT WRITE_DATA ON root.ln.** TO USER boss WITH GRANT OPTION
    GRANT READ_DATA ON root.ln.d1.s1 TO USER boss WITH GRANT OPTION`);
  await run([{ type: "addMember", role: "crew", user: "anna", until: time.now + 1 }]);
  expect((await findings()).map(brief)).toEqual(["defaultPassword"]);
});

test("findings tell nobody more than LIST would, and offer no fix that would be refused", async () => {
  const { findings } = await stage(`CREATE ROLE crew; GRANT USE_UDF ON root.** TO ROLE crew
    GRANT MANAGE_USER ON root.** TO USER boss; GRANT MANAGE_ROLE ON root.** TO USER anna
    GRANT READ_DATA ON root.gone.** TO USER \`=1+2\``);
  expect((await findings("boss")).map(brief)).toEqual(["escalates boss root.**", "escalates anna root.**"]);
  expect(await findings("anna")).toMatchObject([
    { finding: { kind: "escalates", grant: { holder: { name: "anna" } } }, remedy: [] },
    { finding: { kind: "runsCode" }, members: null, remedy: [] },
  ]);
});

test("the map shows whole and partial reach, and only branches that the viewer could learn of", async () => {
  const { as } = await stage(`CREATE ROLE crew; CREATE ROLE idle; GRANT MANAGE_ROLE ON root.** TO USER anna
    GRANT READ_DATA ON root.ln.** TO ROLE crew; GRANT WRITE_SCHEMA ON root.ln.d1.s1 TO ROLE crew`);
  const map = async (viewer, node) => accessViews.accessMap(await as(viewer), { node });
  const cell = { READ_DATA: "whole", WRITE_DATA: null, READ_SCHEMA: "part", WRITE_SCHEMA: "part" };
  expect(await map("root", "root")).toMatchObject({
    branches: [{ name: "ln" }, { name: "sg" }],
    rows: [{ name: "crew", cells: [cell, { READ_DATA: null }] }],
  });
  expect((await map("root", "root.ln.d1")).rows[0].cells).toMatchObject([{ WRITE_SCHEMA: "whole" }]);
  expect((await map("anna", "root")).branches).toMatchObject([{ name: "ln" }]);
  expect((await map("anna", "root.ln")).branches).toMatchObject([{ name: "d1" }]);
});

test("the map of users joins their own grants with those of every role", async () => {
  const { as } = await stage(`CREATE ROLE early; CREATE ROLE night; GRANT ROLE early TO anna; GRANT ROLE night TO anna
    GRANT READ_DATA ON root.ln.** TO ROLE early; GRANT READ_SCHEMA ON root.ln.d1.** TO ROLE night
    GRANT WRITE_SCHEMA ON root.sg.** TO USER anna; GRANT MANAGE_USER ON root.** TO USER boss`);
  expect((await accessViews.accessMap(await as("root"), { of: "user" })).rows).toMatchObject([
    {
      name: "anna",
      cells: [
        { READ_DATA: "whole", READ_SCHEMA: "part", WRITE_SCHEMA: null },
        { READ_DATA: null, WRITE_SCHEMA: "whole" },
      ],
    },
  ]);
});

test("the download has everyone with their source, and no formula", async () => {
  const { as } = await stage(`CREATE ROLE crew; GRANT WRITE_DATA ON root.ln.** TO ROLE crew; GRANT ROLE crew TO anna
    GRANT READ_DATA ON root.ln.d1.s1 TO USER \`=1+2\``);
  const file = await whoCanCsv(await as("root"), { privilege: "READ_DATA", path: "root.ln.**" });
  expect(file.trim().split("\r\n").slice(1)).toEqual([
    "anna,whole,crew,WRITE_DATA,root.ln.**",
    "root,whole,,READ_DATA,root.**",
    "'=1+2,part,,READ_DATA,root.ln.d1.s1",
  ]);
});

test("a service's token works only while its issuer holds MANAGE_USER, and until it is revoked", async () => {
  const { as, sql, runtime, time, logged } = await stage("GRANT MANAGE_USER ON root.** TO USER boss");
  expect((await refusalOf(async () => issueServiceToken(await as("boss"), "a\nb", "page"))).field).toBe("name");
  const { token } = await issueServiceToken(await as("boss"), "gateway", "page");
  const code = async () =>
    (await refusalOf(() => authenticate(runtime, token, { address: null }, "check")))?.code ?? 200;
  const listed = async () => serviceTokens(await as("root"));
  time.now += 400 * 86_400_000;
  expect([await code(), await listed()]).toMatchObject([200, [{ service: "gateway", issuer: "boss", works: true }]]);

  await sql("REVOKE MANAGE_USER ON root.** FROM USER boss");
  expect([await code(), await listed()]).toMatchObject([802, [{ works: false }]]);
  await sql("GRANT MANAGE_USER ON root.** TO USER boss");
  const [{ id }] = await listed();
  await revokeServiceToken(await as("root"), id, "page");
  expect([await code(), await listed()]).toEqual([802, []]);
  expect((await refusalOf(async () => revokeServiceToken(await as("root"), id, "page"))).code).toBe(404);

  const events = logged.map((line) => JSON.parse(line).history).filter((entry) => entry?.event.startsWith("token"));
  expect(events.filter(({ outcome }) => outcome === "done")).toMatchObject(
    ["tokenIssued", "tokenRevoked"].map((event) => ({ event, detail: { about: { service: "gateway" } } })),
  );
  expect(logged.join()).not.toContain(token);
});
