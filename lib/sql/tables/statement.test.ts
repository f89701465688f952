import { expect, test } from "vitest";
import { attempt } from "@/lib/core/model/refusal";
import { showPath } from "@/lib/core/model/scope";
import { maskPasswords } from "../mask";
import { expectationAfter } from "../next-words";
import { splitScript } from "../script";
import { findAccessDenied } from "./access-denied";
import { parseTableStatement } from "./statement";

const told = ({ type, needs, scope }) =>
  needs?.map(({ privilege, path }) => `${privilege} ${showPath(path)}`).join(", ") ??
  [type, scope && showPath(scope)].join(" ").trim();

test.each([
  ["SELECT (SELECT 1 FROM d.c) FROM d.a WHERE x IN (SELECT x FROM d.b)", "SELECT d.a, SELECT d.b, SELECT d.c"],
  ["SELECT extract(hour FROM time), a IS DISTINCT FROM b FROM d.a", "SELECT d.a"],
  [
    "SELECT * FROM d.a, (d.b LEFT JOIN (SELECT * FROM d.c) c USING (time)) ORDER BY x, y",
    "SELECT d.a, SELECT d.b, SELECT d.c",
  ],
  ["(SELECT x FROM d.a) UNION ALL (TABLE d.b) EXCEPT SELECT x FROM d.c", "SELECT d.a, SELECT d.b, SELECT d.c"],
  [
    "WITH a AS (SELECT * FROM a), b (x) AS (SELECT * FROM A) SELECT * FROM b JOIN d.b ON true",
    "SELECT used.a, SELECT d.b",
  ],
  ["SELECT * FROM (WITH a AS (SELECT 1) SELECT * FROM a) x, a", "SELECT used.a"],
  ["SELECT * FROM HOP(DATA => d.a, TIMECOL => 'time', SLIDE => 5m, SIZE => 10m)", "SELECT d.a"],
  ["SELECT * FROM SESSION(DATA => TABLE(SELECT * FROM d.a) PARTITION BY x, GAP => 2m)", "SELECT d.a"],
  ["EXPLAIN ANALYZE SELECT * FROM d.a -- FROM d.b", "SELECT d.a"],
  ["INSERT INTO d.a (time, x) SELECT time, x FROM d.b", "SELECT d.b, INSERT d.a"],
  ["INSERT INTO a VALUES (1, 'from d.b'), (2, 'x');", "INSERT used.a"],
  ["DELETE DEVICES FROM d.a WHERE x = 1", "DELETE d.a"],
  ["COUNT DEVICES FROM d.a", "SELECT d.a"],
  ["COMMENT ON COLUMN d.a.x IS 'y'", "ALTER d.a"],
  ["COMMENT ON COLUMN a.x IS 'y'", "ALTER used.a"],
  ["ALTER VIEW IF EXISTS d.a RENAME TO b", "ALTER d.a"],
  ["CREATE DATABASE IF NOT EXISTS D", "CREATE DATABASE d"],
  [
    'CREATE OR REPLACE VIEW d.a (x FIELD) AS root."A-b".C.**',
    "CREATE d.a, READ_SCHEMA root.`A-b`.C.**, READ_DATA root.`A-b`.C.**",
  ],
  ["SHOW CREATE VIEW d.a", "see d.a"],
  ["SHOW TABLES DETAILS", "list DATABASE used"],
  ["SELECT * FROM information_schema.columns", ""],
  ["SHOW PIPES", ""],
  ["DROP FUNCTION f", "SYSTEM root.**"],
  ["LOAD CONFIGURATION", "admin"],
])("%s takes %s", (sql, expected) => {
  expect(told(parseTableStatement(sql, "used"))).toBe(expected);
});

test.each([
  ["SELECT * FROM a", 701],
  ["SELECT * FROM d.a; DROP TABLE d.a", 700],
  ["UPDATE d.a SET x = 1; DROP TABLE d.a", 700],
  ["SELECT * FROM (d.a", 700],
  ["SELECT * FROM `d`.a", 700],
  [`SELECT ${"(".repeat(30_000)}`, 700],
  ["TRUNCATE d.a", 700],
])("%# is refused", (sql, code) => {
  expect(attempt(() => parseTableStatement(sql)).refusal.code).toBe(code);
});

const NP = "803: Access Denied: No permissions for this operation, please add privilege";

test.each([
  [`Msg: org.apache.iotdb.jdbc.IoTDBSQLException: ${NP} SELECT ON line-2.a.b`, 'SELECT "line-2"."a.b"'],
  [`{"code":803,"message":"${NP} DROP ON DB:plant"}`, "DROP DATABASE plant"],
  ['803: Access Denied: TABLE "line-2".pumps', 'see "line-2".pumps'],
  ["803: Access Denied: DATABASE line-2", 'see DATABASE "line-2"'],
])("the error %s is understood", (text, expected) => {
  expect(told(findAccessDenied(text))).toBe(expected);
});

test("a statement goes on where its SELECT starts a line", () => {
  const statements = [
    "GRANT\nSELECT ON ANY TO USER anna",
    "REVOKE GRANT OPTION FOR\nINSERT ON ANY FROM USER anna",
    "SET SQL_DIALECT=TABLE",
    "USE d",
    "INSERT INTO a\nSELECT * FROM b UNION ALL\nSELECT * FROM c",
    "WITH x AS (SELECT 1)\nSELECT * FROM x",
    "INSERT INTO a VALUES (1)",
    "SELECT 1",
    "ALTER USER anna\nSET PASSWORD 'passwd1'",
  ];
  const script = statements.join("\n").replace("\nWITH", ";\nWITH");
  expect([...splitScript(script)].map(({ text }) => text)).toEqual(statements);
});

test("a name in double quotes is kept, and the password after it masked", () => {
  expect(
    maskPasswords(`CREATE USER "ops-team" 'passwd1'; ALTER USER a RENAME TO "b-1"; CREATE USER anna "passwd1"`),
  ).toBe(`CREATE USER "ops-team" '***';\nALTER USER a RENAME TO "b-1";\nCREATE USER anna '***'`);
});

test.each([
  ["GRANT SELECT ON ", "scope"],
  ["GRANT SELECT ON DATABASE ", "database"],
  ['GRANT SELECT ON "a".b ', ["TO"]],
  ["REVOKE SYSTEM FROM ", ["USER", "ROLE"]],
  ["REVOKE SELECT ON ANY FROM USER ", "user"],
])("after %s comes %s", (before, expected) => {
  expect(expectationAfter(before, "table")).toEqual(expected);
});
