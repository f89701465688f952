import { expect, test } from "vitest";
import { apply } from "@/e2e/support/files";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { catalogInput, replaceCatalog } from "../catalog/catalog";
import { explainCheck } from "./explain";
import { diagnose, simulate } from "./simulate";

const CATALOG = {
  databases: ["root.ln", "root.sg", "root.tp"],
  series: ["root.ln.d1.s1", "root.ln.d1.s2", "root.ln.d2.s1", "root.sg.d1.s1"],
  templates: [{ name: "t1", measurements: ["m1", "m2"], setOn: ["root.tp"], activeOn: ["root.tp.on"] }],
};

async function stage(script = "", catalog = CATALOG) {
  const installation = await openInstallation();
  const { as, run, sql } = installation;
  await run(["anna", "boss"].map((user) => ({ type: "createUser", user, password: null })));
  await sql(`GRANT MANAGE_USER ON root.** TO USER boss; ${script}`);
  if (catalog) await replaceCatalog(await as("root"), catalogInput.parse(catalog), "api");
  const tried = async (text, viewer = "root") => diagnose(await as(viewer), { user: "anna", text });
  const missing = async (...asked) => (await tried(...asked)).missing.map((each) => `${each.privilege} ${each.path}`);
  return { ...installation, tried, missing };
}

test("a write lists all that is missing at once, and its fix makes it pass", async () => {
  const { tried, missing, run } = await stage();
  const sql = "INSERT INTO root.fresh.d(time, s1) VALUES(1, 1)";
  expect(await missing(sql)).toEqual([
    "WRITE_DATA root.fresh.d.s1",
    "WRITE_SCHEMA root.fresh.d.s1",
    "MANAGE_DATABASE root.**",
  ]);
  await run((await tried(sql)).fixes.grants);
  expect(await tried(sql)).toMatchObject({ allowed: true, missing: [], fixes: { grants: [], roles: [] } });
  expect(await missing("DELETE FROM root.ln.d1.s1, root.ln.*.s2, root.sg.d1.s1")).toEqual([
    "WRITE_DATA root.ln.**",
    "WRITE_DATA root.sg.d1.s1",
  ]);
});

test("templates excuse, and add to, what a write needs", async () => {
  const { missing } = await stage("GRANT WRITE_DATA ON root.** TO USER anna");
  const schema = (...names) => names.map((name) => `WRITE_SCHEMA root.tp.${name}`);
  expect(await missing("INSERT INTO root.tp.on(time, m1) VALUES(1, 1)")).toEqual([]);
  expect(await missing("INSERT INTO root.tp.on(time, m3) VALUES(1, 1)")).toEqual(["EXTEND_TEMPLATE root.**"]);
  expect(await missing("INSERT INTO root.tp.off(time, m1) VALUES(1, 1)")).toEqual(schema("off.m1", "off.m2"));
  expect(await missing("DEACTIVATE DEVICE TEMPLATE t1 FROM root.tp.on")).toEqual(schema("on.m1", "on.m2"));
});

const INTO = [
  ["SELECT s1 INTO root.ln.d2(s1) FROM root.ln.d1", ["root.ln.d2.s1"]],
  ["SELECT s2 INTO root.ln.d2(s1) FROM root.ln.d1", []],
  ["SELECT s2, s1 INTO root.ln.d2(hidden, kept) FROM root.ln.d1", ["root.ln.d2.kept"]],
  ["SELECT ** INTO root.sg.${1}_copy.::(::) FROM root.ln", ["root.sg.ln_copy.s1"]],
  ["SELECT s1 INTO root.sg.::(x_${3}) FROM root.ln.*", ["root.sg.d1.x_s1", "root.sg.d2.x_s1"]],
  ["SELECT avg(s1) INTO root.sg.a(m), root.sg.b(m) FROM root.ln.* ALIGN BY DEVICE", ["root.sg.a.m", "root.sg.b.m"]],
];

test("SELECT INTO writes the targets of the sources that remain", async () => {
  const { tried } = await stage("GRANT READ_DATA ON root.ln.d1.s1, root.ln.d2.** TO USER anna");
  for (const [sql, targets] of INTO) {
    const written = (await tried(sql)).needs.filter(({ privilege }) => privilege === "WRITE_DATA");
    expect(
      written.map(({ path }) => path),
      sql,
    ).toEqual(targets);
  }
});

test("a read says what comes back and what is hidden", async () => {
  const { tried } = await stage("GRANT WRITE_DATA ON root.ln.d1.s1 TO USER anna");
  expect(await tried("SELECT * FROM root.ln.d1")).toMatchObject({
    allowed: true,
    missing: [],
    reading: { visible: ["root.ln.d1.s1"], hidden: ["root.ln.d1.s2"], remedy: { fixes: { mayGrant: true } } },
  });
  expect((await tried("SELECT s1 + s2 FROM root.ln.d1")).reading.visible).toEqual([]);
  expect((await tried("SELECT s1 FROM root.ln.d1 WHERE s2 > 0")).caveats).toEqual(["conditionHidden"]);
});

test("a few readable series are found behind more hidden ones than are looked at, and every walk is bounded", async () => {
  const series = [...Array.from({ length: 10_001 }, (_, i) => `root.a.d${i}.s`), "root.z.d.s"];
  const { tried } = await stage("GRANT READ_DATA ON root.z.** TO USER anna", { databases: [], series });
  const { reading, caveats } = await tried("SELECT s FROM root.**");
  expect([reading.visible, reading.hidden.length, caveats]).toEqual([["root.z.d.s"], 10_000, ["tooMany"]]);

  const fruitless = (count) => `SELECT ${Array.from({ length: count }, (_, i) => `none${i}`).join()} FROM root.**`;
  expect((await tried(fruitless(1))).caveats).toEqual([]);
  expect((await tried(fruitless(100))).caveats).toEqual(["tooMany"]);
});

test("no answer depends on series that the viewer may not see", async () => {
  const grants = "GRANT READ ON root.ln.d1.** TO USER anna; GRANT READ ON root.ln.d1.** TO USER boss";
  const full = await stage(grants);
  const bare = await stage(grants, { databases: ["root.ln"], series: ["root.ln.d1.s1", "root.ln.d1.s2"] });
  const statements = `SELECT ** FROM root; SELECT s1 FROM root.sg.d1; SHOW TIMESERIES; SHOW DEVICES; SHOW DATABASES
    SHOW CHILD PATHS root.ln; SHOW CHILD PATHS root.sg; SHOW CHILD PATHS; COUNT NODES root.** LEVEL = 2
    INSERT INTO root.sg.d1(time, s1) VALUES(1, 1); INSERT INTO root.tp.on(time, m9) VALUES(1, 1)
    CREATE TIMESERIES root.sg.d9.s1 INT32; SELECT ** INTO root.copy.::(::) FROM root
    CREATE TIMESERIES USING DEVICE TEMPLATE ON root.tp.off; CREATE TIMESERIES USING DEVICE TEMPLATE ON root.ln.d1
    DEACTIVATE DEVICE TEMPLATE t1 FROM root.**; SHOW PATHS USING DEVICE TEMPLATE t1`.split(/\s*[;\n]\s*/);
  for (const sql of statements) {
    for (const viewer of ["anna", "boss"])
      expect(await full.tried(sql, viewer), sql).toEqual(await bare.tried(sql, viewer));
  }
  expect(await full.tried("SELECT ** FROM root", "boss")).toMatchObject({
    caveats: ["unseen"],
    reading: { hidden: [] },
  });
});

test("where the catalogue cannot tell, the answer says what was assumed", async () => {
  const sql = "INSERT INTO root.ln.d1(time, s9) VALUES(1, 1)";
  const none = await stage("GRANT WRITE_DATA ON root.ln.** TO USER anna", null);
  expect(await none.tried(sql)).toMatchObject({ allowed: true, caveats: ["noCatalog"] });
  expect(await none.tried("LOAD 'a.tsfile'")).toMatchObject({ allowed: false, fixes: { grants: [] } });
  const seriesOnly = await stage("GRANT WRITE ON root.ln.** TO USER anna", { databases: [], series: CATALOG.series });
  expect(await seriesOnly.tried(sql)).toMatchObject({ allowed: true, caveats: ["databaseAssumed"] });
});

test("an error line is enough, and every refusal of a batch counts", async () => {
  const { as, tried, missing } = await stage();
  const line = "Msg: 803: No permissions for this operation, please add privilege WRITE_DATA on [root.ln.d1.s9]";
  expect(await missing(line)).toEqual(["WRITE_DATA root.ln.d1.s9", "WRITE_SCHEMA root.ln.d1.s9"]);
  expect((await tried(line.replace(/WRITE_DATA.*/, "WRITE_SCHEMA"))).caveats).toEqual(["pathUnnamed"]);
  const sql = `${line}; ${line.replace(/WRITE_DATA.*/, "USE_UDF")}; ${line.replace("d1.s9", "d2.s1")}`;
  const lacking = (await simulate(await as("root"), { user: "anna", sql })).missing;
  expect(lacking.map(({ privilege, path }) => `${privilege} ${path}`).sort()).toEqual([
    "USE_UDF root.**",
    "WRITE_DATA root.ln.d1.s9",
    "WRITE_DATA root.ln.d2.s1",
    "WRITE_SCHEMA root.ln.d1.s9",
  ]);
  expect((await refusalOf(async () => simulate(await as("root"), { user: "anna", sql: "803: no" }))).code).toBe(700);
});

test("from 2.0.7, SYSTEM stands for the old global privileges and most of what needed root", async () => {
  const { runtime, sql, tried, missing } = await stage();
  runtime.ledger.state.generation = "2.0.7";
  expect(await missing("FLUSH")).toEqual(["SYSTEM root.**"]);
  const lacking = async () => (await tried("INSERT INTO root.q.d(time, s) VALUES(1, 1)")).refusal.values.privilege;
  expect(await lacking()).toBe("WRITE_DATA");
  await sql("GRANT WRITE ON root.q.**, root.r TO USER anna");
  expect(await lacking()).toBe("SYSTEM");
  expect(await missing("SET TTL TO root.q 1")).toEqual([]);
  expect(await missing("UNSET TTL FROM root.r")).toEqual(["WRITE_SCHEMA root.r.**"]);
  await sql("GRANT SYSTEM ON root.** TO USER anna");
  const statements = ["FLUSH", "DROP FUNCTION f", "SET TTL TO root.ln 1", "LOAD CONFIGURATION"];
  const answers = await Promise.all(statements.map((each) => tried(each)));
  expect(answers.map(({ allowed }) => allowed)).toEqual([true, true, true, false]);
});

test("each kind of near miss is told", async () => {
  const { as, sql } = await stage();
  for (const [grant, path, kind] of [
    ["READ_DATA ON root.a", "root.a.s1", "nodeOnly"],
    ["READ_DATA ON root.a.**", "root.a", "childrenOnly"],
    ["WRITE_DATA ON root.A.**", "root.a.s1", "letterCase"],
    ["READ_DATA ON root.`1d`.**", "root.1d.s1", "spelling"],
    ["READ_SCHEMA ON root.a.**", "root.a.s1", "otherPrivilege"],
    ["READ_DATA ON root.a.d.s1", "root.a.*.s1", "narrower"],
    ["READ_DATA ON root.a.d1.**", "root.a.d2.s1", "sibling"],
    ["READ_DATA ON root.b.d1.**", "root.a.d2.s1", undefined],
  ]) {
    await sql(`GRANT ${grant} TO USER anna`);
    const { needs } = await explainCheck(await as("anna"), { user: "anna", privilege: "READ_DATA", path });
    expect(needs[0].nearMisses.map((miss) => miss.kind).join() || undefined, grant).toBe(kind);
    await sql(`REVOKE ${grant} FROM USER anna`);
  }
});

test("an ended membership is told, swept or not, and what the role holds only to those who may list it", async () => {
  const { as, run, time } = await stage("CREATE ROLE crew; GRANT READ_DATA ON root.a.** TO ROLE crew");
  const until = time.now + 1000;
  await run([{ type: "addMember", role: "crew", user: "anna", until }]);
  time.now = until;
  const misses = async (viewer, path) =>
    (await explainCheck(await as(viewer), { user: "anna", privilege: "READ_DATA", path })).needs[0].nearMisses;
  const ended = { kind: "ended", role: "crew", until };
  expect(await misses("root", "root.a.s1")).toMatchObject([{ ...ended, grant: { path: "root.a.**" } }]);
  await run([{ type: "expire", role: "crew", user: "anna" }]);
  expect(await misses("root", "root.a.s1")).toMatchObject([ended]);
  expect(await misses("root", "root.b.s1")).toEqual([]);
  for (const path of ["root.a.s1", "root.b.s1"])
    expect(await misses("anna", path)).toEqual([{ ...ended, grant: null }]);
});

test("a membership that was removed before its end time is not said to have run until then", async () => {
  const { as, run, sql, time } = await stage("CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew");
  await run([{ type: "addMember", role: "crew", user: "anna", until: time.now + 1000 }]);
  await sql("REVOKE ROLE crew FROM anna");
  time.now += 2000;
  const why = await explainCheck(await as("root"), { user: "anna", privilege: "READ_DATA", path: "root.ln.d1.s1" });
  expect(why.needs).toMatchObject([{ nearMisses: [] }]);
  const { reading } = await simulate(await as("root"), { user: "anna", sql: "SELECT s1 FROM root.ln.d1" });
  expect(reading.remedy.needs).toMatchObject([{ nearMisses: [] }]);
});

test.each([
  "DEACTIVATE DEVICE TEMPLATE t1 FROM root.tp.on",
  "DEACTIVATE DEVICE TEMPLATE FROM root.tp.on",
  "CREATE TIMESERIES USING DEVICE TEMPLATE ON root.tp.on",
  "INSERT INTO root.tp.off(time, m1) VALUES(1, 1)",
])("%s names no series of the template that the asker may not see", async (text) => {
  const { tried } = await stage("GRANT READ_DATA ON root.tp.on.m1, root.tp.off.m1 TO USER anna");
  const told = async (viewer) => JSON.stringify(await tried(text, viewer));
  expect([(await told("root")).includes(".m2"), (await told("anna")).includes(".m2")]).toEqual([true, false]);
});

test("fixes are offered only to a viewer who may make them, the narrowest role first", async () => {
  const { sql, tried } = await stage(`CREATE ROLE wide; CREATE ROLE zone; CREATE ROLE half
    GRANT WRITE_DATA ON root.** TO ROLE wide; GRANT WRITE_DATA ON root.ln.d1.** TO ROLE zone
    GRANT WRITE_DATA ON root.ln.d1.s1 TO ROLE half`);
  const offers = async (viewer) => {
    const { fixes } = await tried("INSERT INTO root.ln.d1(time, s1, s2) VALUES(1, 1, 1)", viewer);
    return [fixes.mayGrant, ...fixes.roles.map(({ name }) => name)];
  };
  expect(await offers("root")).toEqual([true, "zone", "wide"]);
  expect(await offers("anna")).toEqual([false]);
  await sql("GRANT WRITE_DATA ON root.ln.d1.s1 TO USER boss WITH GRANT OPTION");
  expect(await offers("boss")).toEqual([false]);
  await sql("GRANT WRITE_DATA ON root.ln.** TO USER boss WITH GRANT OPTION");
  expect(await offers("boss")).toEqual([true]);
});

test("a query finds a series by the alias that an import gave it, if the viewer may see the series", async () => {
  const { tried, ...installation } = await stage("GRANT READ_DATA ON root.ln.d1.s1 TO USER anna");
  const file = "Timeseries,Alias\nroot.ln.d1.s1,temp\nroot.ln.d3.s1,temp\nroot.ln.d1.s2,null";
  expect((await apply(installation, file)).statements).toEqual([
    "-- the catalogue gains the series root.ln.d3.s1",
    "-- the catalogue gains the alias root.ln.d1.temp",
  ]);
  expect((await apply(installation, file)).total).toBe(0);
  expect((await tried("SELECT temp FROM root.ln.d1")).reading).toMatchObject({ visible: ["root.ln.d1.s1"] });
  expect((await tried("SELECT temp FROM root.ln.*")).reading).toMatchObject({ hidden: ["root.ln.d3.s1"] });
  expect((await tried("SELECT temp FROM root.ln.*", "anna")).reading.hidden).toEqual([]);
});
