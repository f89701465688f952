// Each statement is simulated and then really run, by each user, and the two answers must be the same.
import { expect, test } from "vitest";
import { EXAMINED } from "@/lib/core/simulation/reading";
import { say } from "@/lib/i18n/messages";
import { simulate } from "@/lib/services/access/simulate";
import { settingsFor } from "../support/iotdb/direct";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

const SERIES = [
  "root.ln.wf01.d1.s1",
  "root.ln.wf01.d1.s2",
  "root.ln.wf01.d2.s1",
  "root.ln.wf02.d1.s1",
  "root.sg.d1.s1",
];

/** `$` stands for the user's name, so that what one creates is still new to the next. */
const USERS = {
  nothing: [],
  reader: ["READ ON root.ln.wf01.d1.**"],
  single: ["READ_SCHEMA, WRITE_DATA ON root.ln.wf01.d1.s1"],
  nodes: ["READ, WRITE ON root.ln, root.ln.wf01.d1, root.tp.on"],
  ghost: ["READ ON root.ln.wf01.d1.none, root.sg.none.**"],
  writer: ["WRITE_DATA ON root.**"],
  modeller: ["WRITE_SCHEMA ON root.ln.**, root.tp.**, root.new_$.**"],
  builder: ["WRITE ON root.**"],
  extender: ["WRITE_DATA, EXTEND_TEMPLATE, MANAGE_DATABASE ON root.**"],
  operator: ["USE_UDF, USE_TRIGGER, USE_CQ, USE_PIPE, USE_MODEL, MAINTAIN ON root.**"],
  everything: ["ALL ON root.**"],
};

/** With how to find, in the server's answer, what came back. */
const seriesInColumns = ({ columns }) => columns.flatMap((column) => column.match(/root\.[\w.]+/g) ?? []);
const firstColumn = ({ rows }) => rows.map((row) => row.find((cell) => String(cell).startsWith("root")));

const READS = [
  ...[
    "SELECT ** FROM root.ln, root.sg",
    "SELECT s* FROM root.ln.**",
    "SELECT d1.s1, *.s2 FROM root.ln.*",
    "SELECT s1 + s2, s1 * 2 FROM root.ln.wf01.d1",
    "SELECT s1*s2 FROM root.ln.wf01.d1",
    "SELECT s1 FROM root.ln.wf01.d1 WHERE s2 IS NOT NULL AND s1 NOT IN (5, 6) ORDER BY time DESC FILL(previous) LIMIT 1",
    "SELECT s1, offset FROM root.**.d1",
    "SELECT sin(s1), -s2 FROM root.ln.wf01.* WHERE s2 > 0 OR time < 2017-11-01T00:00:00",
    "SELECT count(*), max_value(s1) FROM root.ln.wf01.d1 GROUP BY ([0, 10), 5ms)",
    "SELECT CAST(s1 AS TEXT), CASE WHEN s2 > 1 THEN 1 ELSE 0 END FROM root.ln.wf01.d1",
  ].map((sql) => [sql, seriesInColumns]),
  ...[
    "SELECT LAST * FROM root.ln.**",
    "SHOW TIMESERIES root.ln.**",
    "SHOW LATEST TIMESERIES root.*.*.d1.* WHERE TIMESERIES CONTAINS 'wf01'",
    "SHOW TIMESERIES root.ln.** WHERE time > 0",
    "SHOW DEVICES root.ln.**",
    "SHOW DEVICES root.ln.wf01.d1 WITH DATABASE",
    "SHOW DATABASES",
    "SHOW STORAGE GROUP root.l*",
    "SHOW CHILD PATHS root.ln.**",
    "SHOW CHILD PATHS root.ln",
    "SHOW CHILD PATHS root.ln.*",
    "SHOW CHILD PATHS root.ln.wf01.d1",
    "SHOW PATHS USING DEVICE TEMPLATE t1",
  ].map((sql) => [sql, firstColumn]),
];

const WRITES = `
  INSERT INTO root.ln.wf01.d1(time, s1, s2) VALUES(1, 1, 1), (2, 1, 1)
  INSERT INTO root.ln.wf01.d1(s1) VALUES(1)
  INSERT INTO root.ln.wf01.d1(time, s1) VALUES(2017-11-01 00:00:00.000+08:00, -1.5e-3), (now() - 1d, .5)
  INSERT INTO root.ln.rows_$(time, s1, s2) VALUES(1, 'a', null), (2, 'b', X'CAFE')
  INSERT INTO root.ln.wf01.d1(time, s1, a_$, b_$) VALUES(1, 1, 1, 1)
  INSERT INTO root.ln.wf01.d1(time, s1, null_$) VALUES(1, 1, null)
  INSERT INTO root.ln.aligned_$(time, s1, \`s-2\`) ALIGNED VALUES(1, 1, 1)
  INSERT INTO root.new_$.d1(time, s1) VALUES(1, 1)
  CREATE TIMESERIES root.new_$.d2.s1 WITH DATATYPE=INT32, ENCODING=PLAIN
  CREATE TIMESERIES root.ln.made_$.s1(alias1) INT32 TAGS(k=v)
  CREATE ALIGNED TIMESERIES root.ln.made2_$(s1 INT32 ENCODING=PLAIN, s2 FLOAT)
    ALTER VIEW root.ln.views_$.v0 AS root.sg.d1.s1
  ALTER TIMESERIES root.ln.wf01.d1.s1 ADD TAGS k_$=v
  DELETE FROM root.ln.wf01.d1.s1, root.ln.wf01.*.s2 WHERE time < 0
  DROP TIMESERIES root.ln.made_$.*, root.sg.none
  SET TTL TO root.ln INF
  SET TTL TO root.ln 3153600000000
  UNSET TTL TO root.ln.**
  SELECT s1 INTO root.ln.wf01.d2(s1) FROM root.ln.wf01.d1
  SELECT s1 INTO root.ln.into_$(s1) FROM root.ln.wf01.d1
  SELECT s1 INTO root.ln.\${2}_$.::(::) FROM root.ln.wf01.d1
  SELECT s1 INTO ::(s1) FROM root.ln.wf01.* ALIGN BY DEVICE
  SELECT count(s1) INTO root.sum_$.d1(total) FROM root.ln.wf01.d1
  CREATE VIEW root.ln.views_$.v1 AS root.ln.wf01.d1.s1
  CREATE VIEW root.ln.views_$(v2, v3) AS root.ln.wf01(d1.s1, d2.s1)
  CREATE VIEW root.ln.views_$.v4 AS SELECT s1 + 1 FROM root.ln.wf01.d1
  CREATE VIEW root.view_$.d1.v1 AS root.ln.wf01.d1.s1
  DELETE VIEW root.ln.views_$.*
  INSERT INTO root.tp.on.active(time, m1) VALUES(1, 1)
  INSERT INTO root.tp.on.first_$(time, m1) VALUES(1, 1)
  INSERT INTO root.tp.on.active(time, m1, more_$) VALUES(1, 1, 1)
  INSERT INTO root.tp.on.second_$(time, other_$) VALUES(1, 1)
  CREATE TIMESERIES USING DEVICE TEMPLATE ON root.tp.on.third_$
  CREATE TIMESERIES OF SCHEMA TEMPLATE ON root.ln.wf01.d1
  DEACTIVATE DEVICE TEMPLATE t1 FROM root.tp.on.third_$
  DELETE TIMESERIES OF SCHEMA TEMPLATE t1 FROM root.tp.on.first_$
  CREATE DATABASE root.db_$ WITH SCHEMA_REGION_GROUP_NUM=1
  ALTER DATABASE root.db_$ WITH DATA_REGION_GROUP_NUM=1
  DROP DATABASE root.db_$`;

const OTHERS = `
  SHOW DEVICE TEMPLATES; SHOW NODES IN SCHEMA TEMPLATE t1; SHOW PATHS SET DEVICE TEMPLATE t1
  CREATE DEVICE TEMPLATE t2 ALIGNED (m1 INT32); ALTER DEVICE TEMPLATE t1 ADD (m9 INT32)
  UNSET DEVICE TEMPLATE t1 FROM root.tp.on; SHOW FUNCTIONS; DROP FUNCTION none; SHOW TRIGGERS; SHOW CQS; DROP CQ none
  SHOW PIPES; SHOW PIPEPLUGINS; DROP PIPE none; SHOW TOPICS; SHOW SUBSCRIPTIONS; SHOW MODELS
  SHOW QUERIES; KILL QUERY 'none'; SHOW CLUSTER DETAILS;  SHOW REGIONS; SHOW DATANODES; SHOW CONFIGNODES
  SHOW CLUSTERID; SHOW DATA REGIONID WHERE DATABASE = root.ln; SHOW TIMEPARTITION WHERE DATABASE = root.ln
  FLUSH root.ln; CLEAR CACHE; LOAD CONFIGURATION; SET SYSTEM TO RUNNING; START REPAIR DATA
  VERIFY CONNECTION; SHOW VERSION; SHOW CURRENT_TIMESTAMP; SHOW ALL TTL; SHOW VIEW; COUNT TIMESERIES root.ln.**
  COUNT DEVICES; COUNT DATABASES; COUNT NODES root.ln.** LEVEL = 2; EXPLAIN SELECT s1 FROM root.ln.wf01.d1
  EXPLAIN ANALYZE SELECT s1 FROM root.ln.wf01.d1`;

/** Syntax that 1.3.1 does not have yet. */
const AFTER_131 = /WHERE time > 0|TOPICS|SUBSCRIPTIONS|MODELS|VERIFY|ANALYZE|X'CAFE'| INF$/;

const REFUSAL = /(No permissions for this operation|Only the admin user).*/;

/** The names in a refusal, in order: the server lists a template's measurements as its hash map has them. */
const wordsOf = (message) =>
  message
    ?.split(/[\s,[\]]+/)
    .filter(Boolean)
    .sort()
    .join(" ");

async function setStage() {
  const iotdb = await emptyIotdb();
  await iotdb.sql(
    `
    CREATE DATABASE root.ln; CREATE DATABASE root.sg; CREATE DATABASE root.tp
    ${SERIES.map((path) => `INSERT INTO ${path.replace(/\.(\w+)$/, "(time, $1)")} VALUES(1, 1)`).join(";")}
    CREATE DEVICE TEMPLATE t1 (m1 DOUBLE, m2 DOUBLE); SET DEVICE TEMPLATE t1 TO root.tp.on
    CREATE TIMESERIES USING DEVICE TEMPLATE ON root.tp.on.active`.replace(/\n(?=\s*\w)/g, ";"),
  );
  for (const [user, grants] of Object.entries(USERS)) {
    await iotdb.sql(`CREATE USER ${user} 'passwd1'`);
    for (const [privileges, paths] of grants.map((grant) => grant.replaceAll("$", user).split(" ON "))) {
      await iotdb.sql(`GRANT ${iotdb.current(...privileges.split(", "))} ON ${paths} TO USER ${user}`);
    }
  }
  return iotdb;
}

test("simulated verdicts are the server's", { timeout: 600_000 }, async () => {
  const iotdb = await setStage();
  const { as } = await openConnected(iotdb);
  const differences = [];
  const seen = new Set();
  async function compare(user, sql, returned?) {
    const simulation = await simulate(await as("root"), { user, sql });
    const answer = await iotdb.answer(sql, user);
    if (answer.code === 700 && iotdb.version === "1.3.1" && AFTER_131.test(sql)) return;
    const real = {
      refusal: wordsOf(REFUSAL.exec(answer.message ?? "")?.[0]),
      visible: returned && [...new Set(returned(answer))].sort(),
    };
    const simulated = {
      refusal: wordsOf(simulation.refusal ? say(simulation.refusal) : undefined),
      visible: returned && simulation.reading.visible,
    };
    for (const { because } of simulation.needs) seen.add(because);
    if (answer.code === 700 || JSON.stringify(real) !== JSON.stringify(simulated)) {
      differences.push(
        `${user}: ${sql}\n  real ${answer.code} ${JSON.stringify(real)} ${answer.code === 803 ? "" : answer.message}\n  ours ${JSON.stringify(simulated)}`,
      );
    }
  }
  const users = Object.keys(USERS);
  for (const [sql, returned] of READS) for (const user of users) await compare(user, sql, returned);
  for (const sql of OTHERS.trim().split(/\s*[;\n]\s*/)) {
    for (const user of ["nothing", "operator", "everything"]) await compare(user, sql);
  }
  for (const sql of WRITES.trim().split(/\s*\n\s*/)) {
    for (const user of users) await compare(user, sql.replace(/\$(?!\{)/g, user));
  }
  expect(differences.join("\n")).toBe("");
  expect([...seen]).toEqual(
    expect.arrayContaining(["newSeries", "newDatabase", "extendsTemplate", "activatesTemplate"]),
  );
});

test("connected as another user than root, it says that it cannot see templates, before 2.0.7", async () => {
  const iotdb = await setStage();
  await iotdb.sql("GRANT ALL ON root.** TO USER everything WITH GRANT OPTION");
  const { as } = await openConnected(iotdb, settingsFor(iotdb.url, "everything", "passwd1"));
  const sql = "INSERT INTO root.tp.on.active(time, m3) VALUES(1, 1)";
  expect((await simulate(await as("root"), { user: "writer", sql })).caveats).toEqual(
    iotdb.generation === "2.0.7" ? [] : ["templatesUnlisted"],
  );
});

test("a read of more series than are examined fetches no more, and still finds the few that the user may read", async () => {
  const iotdb = await emptyIotdb();
  const measurements = Array.from({ length: EXAMINED + 500 }, (_, i) => `s${i} INT32`);
  await iotdb.sql(`CREATE ALIGNED TIMESERIES root.ln.a(${measurements}); CREATE TIMESERIES root.ln.z.s1 INT32
    CREATE USER reader 'passwd1'; GRANT READ_DATA ON root.ln.z.**, root.ln.a.s9999 TO USER reader`);
  const { as, runtime } = await openConnected(iotdb);
  expect([...(await runtime.backend.schema.matching(["root.**"])).series("root.**")]).toHaveLength(EXAMINED + 1);
  expect(await simulate(await as("root"), { user: "reader", sql: "SELECT ** FROM root" })).toMatchObject({
    reading: { visible: ["root.ln.a.s9999", "root.ln.z.s1"] },
    caveats: ["tooMany"],
  });
});
