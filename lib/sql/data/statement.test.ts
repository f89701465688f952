import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/core/model/limits";
import { attempt } from "@/lib/core/model/refusal";
import { parseDataStatement } from "./statement";
import { findServerErrors } from "./server-error";

const sourcesOf = (sql) => parseDataStatement(sql).columns.flatMap(({ operands }) => operands.flat());

test.each([
  ["s1, d.s2", "s1 d.s2"],
  ["*, **, s*, *1, *.s1, d*.`a-b`", "* ** s* *1 *.s1 d*.`a-b`"],
  ["s1*s2, s3 * 2, 2*s4, s5*(1), s* + 1, * * 2", "s1 s2 s3 s4 s5 s* *"],
  ["LAST s1", "s1"],
  ["last, offset, time, 1d", "last offset 1d"],
  ["count(*), sin(s1) AS x, top_k(s2, 'k'='2') AS 'a b'", "* s1 s2"],
  ["CAST(s1 AS INT32), SUBSTRING(s2 FROM 1 FOR 2)", "s1 s2"],
  ["CASE WHEN s1 > 1.5e-3 THEN s2 ELSE -s3 END", "s1 s2 s3"],
  ["s1 NOT BETWEEN 1 AND s2, !(s3 <> 1) || s4 IS NOT NULL, s5 IN (1, 2)", "s1 s2 s3 s4 s5"],
])("SELECT %s names %s", (list, series) => {
  expect(sourcesOf(`select ${list} from root.a;`)).toEqual(series.split(" ").map((each) => `root.a.${each}`));
});

test("a condition's series are kept apart from the columns, and may be whole paths", () => {
  const query = parseDataStatement(`SELECT avg(s1) FROM root.a, root.b
    WHERE time >= 2017-11-01T00:00:00.000+08:00 AND time < now() - 1d AND root.c.s2 > 0
    GROUP BY ([0, 10), 1ms), LEVEL = 1, 2 HAVING count(s3) > 1 ORDER BY DEVICE DESC, TIME FILL(previous)
    LIMIT 1 SLIMIT 2 ALIGN BY DEVICE`);
  expect(query).toMatchObject({ conditions: ["root.c.s2", "root.a.s3", "root.b.s3"], byDevice: true, isCut: true });
});

test.each([
  ["insert into root.a(s1, TIME, `s-2`) aligned values(1, 1, null)", { series: ["root.a.s1", "root.a.`s-2`"] }],
  ["INSERT INTO root.a(time, s1, s2) VALUES(1, null, null), (2, 'x', NULL)", { blank: ["root.a.s2"] }],
  ["CREATE TIMESERIES root.a.s(t) WITH DATATYPE=FLOAT, ENCODING=RLE TAGS(k=v) ATTRIBUTES(k=v)", { unnamed: true }],
  ["create timeseries root.a.s float encoding=rle 'MAX_POINT_NUMBER'='5'", { series: ["root.a.s"] }],
  ["CREATE ALIGNED TIMESERIES root.a(s1 FLOAT encoding=PLAIN, s2(t) INT32)", { series: ["root.a.s1", "root.a.s2"] }],
  ["ALTER TIMESERIES root.a.s RENAME t1 TO t2", { paths: ["root.a.s"] }],
  ["ALTER TIMESERIES root.a.s SET a=1, b='x'", { paths: ["root.a.s"] }],
  ["ALTER TIMESERIES root.a.s DROP a, b", { paths: ["root.a.s"] }],
  ["ALTER TIMESERIES root.a.s UPSERT ALIAS=t TAGS(k=v)", { paths: ["root.a.s"] }],
  ["ALTER VIEW root.a.v RENAME TO root.b.v", { privilege: "WRITE_SCHEMA", paths: ["root.a.v", "root.b.v"] }],
  ["CREATE VIEW root.v(a, b.c) AS root.a.s, root.b.s", { views: ["root.v.a", "root.v.b.c"] }],
  ["ALTER VIEW root.v.${2}_t AS SELECT t FROM root.a.*", { views: ["root.v.*_t"], sources: ["root.a.*.t"] }],
  ["DEACTIVATE DEVICE TEMPLATE FROM root.a.*, root.b", { devices: ["root.a.*", "root.b"], template: undefined }],
  ["DELETE TIMESERIES OF SCHEMA TEMPLATE t1 FROM root.a", { type: "templateUse", template: "t1" }],
  ["SHOW TIMESERIES root.a.** WHERE TAGS(k) CONTAINS 'v'", { containing: undefined, isCut: true, readsData: false }],
  ["COUNT DEVICES WHERE time > 0", { of: "devices", patterns: ["root.**"], readsData: true }],
  ["SET STORAGE GROUP TO root.a", { needs: "MANAGE_DATABASE" }],
  ["CREATE DATABASE root.a WITH TTL=1000", { needs: "MANAGE_DATABASE" }],
  ["CREATE FUNCTION f AS 'a.B' USING URI 'x'", { needs: "USE_UDF" }],
  ["CREATE STATELESS TRIGGER t AFTER INSERT ON root.a.** AS 'a.B' WITH ('k'='v')", { needs: "USE_TRIGGER" }],
  [
    "CREATE CQ q RESAMPLE EVERY 1s BEGIN SELECT max(s) INTO root.b(m) FROM root.a GROUP BY(1s) END",
    { needs: "USE_CQ" },
  ],
  ["CREATE PIPE IF NOT EXISTS p WITH SOURCE ('a'='b') WITH SINK ('c'='d')", { needs: "USE_PIPE" }],
  ["DROP MODEL m", { needs: "USE_MODEL" }],
  ["SHOW VARIABLES", { needs: "MAINTAIN" }],
  ["KILL ALL QUERIES", { needs: "MAINTAIN" }],
  ["MERGE ON CLUSTER", { needs: "admin" }],
  ["SET SYSTEM TO READONLY", { needs: "admin" }],
  ["LOAD '/tmp/a.tsfile' sglevel=1 onSuccess=delete", { type: "load" }],
])("%s", (sql, operation) => {
  expect(parseDataStatement(sql)).toMatchObject(operation);
});

test.each([
  ["UPDATE root.a SET s = 1", "notUnderstood", "UPDATE"],
  ["SHOW VERSION please", "expected", "please"],
  ["SHOW TIMESERIE", "expected", "TIMESERIE"],
  ["DROP FUNCTION", "expected", ""],
  ["SELECT FROM root.a", "expected", "FROM"],
  ["SELECT s1 FROM root.a WHERE", "expected", ""],
  ["SELECT sin(s1 FROM root.a", "expected", ""],
  ["SELECT 1 FROM root.a", "noSeries", "1"],
  ["SELECT s1 FROM root.a; DELETE FROM root.**", "oneStatement", ";"],
  ["SHOW VERSION; FLUSH", "oneStatement", ";"],
  ["SELECT s1，s2 FROM root.a", "fullWidth", "，"],
  ["INSERT INTO root.*(time, s1) VALUES(1, 1)", "wildcard", "root.*"],
  ["INSERT INTO root.a(time) VALUES(1)", "noMeasurement", "("],
  ["INSERT INTO root.a(time, s1) VALUES(1)", "valueCount", "("],
  ["INSERT INTO root.a(time, s1) VALUES(1, on)", "expected", "on"],
  ["CREATE USER anna 'secret'", "aboutRights", undefined],
])("%s is refused as %s", (sql, reason, place) => {
  const { key, span, code } = attempt(() => parseDataStatement(sql)).refusal;
  expect([code, key.split(".").at(-1), span && sql.slice(span.from, span.to)]).toEqual([700, reason, place]);
});

const PIECES =
  `SELECT FROM INTO WHERE INSERT VALUES CREATE ALTER DELETE SHOW VIEW TIMESERIES ALIGNED AS CASE WHEN END NOT
  GROUP BY ORDER WITH TAGS root root.a root.** s1 1 1d * ** . , ; ( ) [ = - :: \${2} \` ' 'x' \`a\` /* 。`.split(/\s+/);
const STARTS = ["", "SELECT ", "SELECT s1 INTO ", "SELECT s1 FROM root.a ", "INSERT INTO root.a", "CREATE VIEW "];

test("any text gives an operation or a refusal", () => {
  const glued = fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(" ", " ", "")).map((pair) => pair.join(""));
  const text = fc.tuple(fc.constantFrom(...STARTS), fc.array(fc.oneof(glued, glued, glued, fc.string())));
  fc.assert(
    fc.property(text, ([start, rest]) => {
      const result = attempt(() => parseDataStatement(start + rest.join("")));
      expect(result.ok ? result.value.type : result.refusal.key).toBeTypeOf("string");
    }),
    { numRuns: 2000 },
  );
});

test("nesting as deep as a statement can hold is read without recursion", () => {
  const depth = Math.floor(LIMITS.statementLength / 4) - 10;
  expect(sourcesOf(`SELECT ${"-f(".repeat(depth)}s1${")".repeat(depth)} FROM root.a`)).toEqual(["root.a.s1"]);
});

test("a query whose columns times its paths are too many is refused before they are all made", () => {
  const many = (text, count) => Array.from({ length: count }, (_, i) => text + i).join(",");
  const codeOf = (sql) => attempt(() => parseDataStatement(sql)).refusal?.code;
  expect(codeOf(`SELECT ${many("s", 2500)} FROM ${many("root.d", 2500)}`)).toBe(413);
  expect(codeOf(`SELECT ${many("s", 101)} FROM root.**`)).toBe(413);
});

const ADD = "No permissions for this operation, please add privilege";

test.each([
  [`Msg: 803: ${ADD} WRITE_DATA on [root.a.s1, root.\`x, y]\`.s2]`, "WRITE_DATA", ["root.a.s1", "root.`x, y]`.s2"]],
  [`a.b.SomeException: 803: ${ADD} WRITE_SCHEMA on [root.time.*]\n\tat a.B`, "WRITE_SCHEMA", ["root.`time`.*"]],
  [`803: ${ADD} READ_SCHEMA on root.a\nIoTDB>`, "READ_SCHEMA", ["root.a"]],
  [`803: ${ADD} MANAGE_DATABASE`, "MANAGE_DATABASE", []],
  ["803: No permissions for this operation, only root user is allowed", undefined, []],
  [`{"code":803,"message":"${ADD} WRITE_SCHEMA on root.a.s1"}`, "WRITE_SCHEMA", ["root.a.s1"]],
  [`{"log":"{\\"message\\":\\"${ADD} READ_DATA on root.\\\\u98ce.**\\"}"}`, "READ_DATA", ["root.风.**"]],
  [`RuntimeError: b'803: ${ADD} READ_DATA on [root.\\xe9\\xa3\\x8e]'`, "READ_DATA", ["root.风"]],
  [`TSStatus(code=803, message='${ADD} READ_DATA on root.a', subStatus=None)`, "READ_DATA", ["root.a"]],
  [`12:00:01 [main] ERROR a.B - 803: ${ADD} READ_DATA on root.a.\\n\\tat a.B`, "READ_DATA", ["root.a"]],
  [`803: ${ADD} [SYSTEM, SECURITY]`, "SYSTEM", []],
  [`302: ${ADD} WRITE_DATA on [root.a]; ${ADD} WRITE_DATA on [root.b, root.a];`, "WRITE_DATA", ["root.a", "root.b"]],
  ["803: Only the admin user can perform this operation", undefined, []],
])("the error %s is read", (text, privilege, paths) => {
  expect(findServerErrors(text)).toEqual([{ privilege, paths }]);
});

test.each([
  "IoTDB> insert into root.a(time, s1) values(1, 1);",
  "insert into root.a(time, s1) values(?, ?)",
  "insert into root.a(time, s1) values(%(time)s, %s)",
  "insert into root.a(time, s1) values(#{time}, :value)",
])("%s is read as it was meant", (text) => {
  expect(parseDataStatement(text)).toEqual({ type: "insert", series: ["root.a.s1"], blank: [] });
});

test.each([
  ["EXTEND REGION 7, 8 TO 4", { needs: "admin", since207: "MAINTAIN" }],
  ["REMOVE DATANODE 4", { needs: "admin", since207: "MAINTAIN" }],
  ["LOAD MODEL m TO DEVICES 'cpu'", { needs: "USE_MODEL" }],
  ["CREATE MODEL m WITH HYPERPARAMETERS (a=1) FROM MODEL n ON DATASET (PATH root.a.**)", { needs: "USE_MODEL" }],
  ["SET SQL_DIALECT = table", { needs: "nothing" }],
  ["ALTER TIMESERIES root.a.s SET DATA TYPE DOUBLE", { privilege: "WRITE_SCHEMA", paths: ["root.a.s"] }],
  ["ALTER TIMESERIES IF EXISTS root.a.** SET STORAGE_PROPERTIES encoding=PLAIN", { paths: ["root.a.**"] }],
  ["SHOW TIMESERIES root.a.** ORDER BY TIMESERIES DESC LIMIT ?", { of: "series", isCut: true }],
  ["CALL INFERENCE(m, 'select s from root.a', window=head(5))", { columns: [{ operands: [["root.a.s"]] }] }],
  ["select s from root.a where time > ? and s in (?, ?) limit ?", { conditions: ["root.a.s"] }],
])("%s is understood", (text, operation) => expect(parseDataStatement(text)).toMatchObject(operation));
