import { expect, test } from "vitest";
import { brief, read } from "@/e2e/support/files";
import { OLD_PRIVILEGES } from "@/lib/core/plan/upgrade";
import { printCommand } from "@/lib/sql/print";

async function statementsIn(text, from?) {
  const { steps, errors } = await read("a.txt", text, { from });
  expect(brief(errors)).toEqual([]);
  return steps.map(({ command }) => printCommand(command));
}

test("comments, prompts and statements over several lines", async () => {
  const text = `-- first\r\n# second\r\n/* a;\r\nb */ create role crew\r\nIoTDB> GRANT read_data\r\n  ON root.a.**\r\n  TO ROLE crew -- why\r\nMsg: The statement is executed successfully.\r\nLIST ROLE;`;
  expect(await statementsIn(text)).toEqual(["CREATE ROLE crew", "GRANT read_data ON root.a.** TO ROLE crew"]);
});

test("every bad statement has the line of its fault, and none is quoted", async () => {
  const text =
    "CREATE ROLE crew;\nGRANT READ\nON ln.** TO ROLE crew;\nCREATE USER anna S3cret;\nSELECT * FROM root;\nCREATE ROLE more\nGRNT x\nGRNT y\nDROP ROLE";
  const { errors } = await read("a.sql", text);
  expect(brief(errors)).toEqual([
    "3 pathStart",
    "4 passwordNeedsQuotes",
    "5 unknownStatement",
    "7 unknownStatement",
    "8 unknownStatement",
    "9 expected",
  ]);
  expect(JSON.stringify(errors)).not.toContain("S3cret");
});

test("an old script needs its version", async () => {
  const text = "CREATE ROLE crew\nGRANT ROLE crew PRIVILEGES READ_TIMESERIES ON root.a";
  expect(brief((await read("a.sql", text)).errors)).toEqual(["2 needsVersion"]);
  expect(await statementsIn(text, "1.x")).toEqual(["CREATE ROLE crew", "GRANT READ_DATA ON root.a TO ROLE crew"]);
  expect(await statementsIn(text, "0.13")).toContain("GRANT READ_DATA ON root.a.** TO ROLE crew");
});

test("old statements, with names in any quotes", async () => {
  const text = `CREATE USER 'ops-1' 'passwd1'; GRANT crew TO \`ops-1\`; REVOKE 'crew' FROM ops-1
    grant user 'ops-1' privileges 'INSERT_TIMESERIES', LIST_USER on root.a.*.b, root.c
    GRANT USER anna PRIVILEGES CREATE_USER`;
  expect(await statementsIn(text, "1.x")).toEqual([
    "CREATE USER `ops-1` '***'",
    "GRANT ROLE crew TO `ops-1`",
    "REVOKE ROLE crew FROM `ops-1`",
    "GRANT WRITE_DATA ON root.a.** TO USER `ops-1`",
    "GRANT WRITE_DATA ON root.c TO USER `ops-1`",
    "GRANT MANAGE_USER ON root.** TO USER anna",
  ]);
});

test("an old REVOKE takes only its own name, and only what no other old grant still gives", async () => {
  const on = (verb, names, path = "root.a.**") => `${verb} USER anna PRIVILEGES ${names} ON ${path};`;
  const after = (...lines) => statementsIn(lines.join("\n"), "1.x");
  const schema = ["GRANT WRITE_SCHEMA ON root.a.** TO USER anna"];
  expect(await after(on("GRANT", "CREATE_TIMESERIES, DELETE_TIMESERIES"), on("REVOKE", "DELETE_TIMESERIES"))).toEqual(
    schema,
  );
  expect(await after(on("GRANT", "CREATE_TIMESERIES"), on("REVOKE", "ALTER_TIMESERIES"))).toEqual(schema);
  expect(await after(on("GRANT", "CREATE_TIMESERIES"), on("REVOKE", "ALL"))).toEqual([]);
  expect(await after(on("GRANT", "CREATE_VIEW"), on("REVOKE", "CREATE_VIEW"), on("GRANT", "CREATE_VIEW"))).toEqual(
    schema,
  );
  expect(await after(on("REVOKE", "READ_TIMESERIES"))).toEqual(["REVOKE READ_DATA ON root.a.** FROM USER anna"]);
  const rest = (await after(on("GRANT", "ALL"), on("REVOKE", "CREATE_USER, DELETE_USER"))).join();
  expect([rest.includes("MANAGE_ROLE"), rest.includes("MANAGE_USER")]).toEqual([true, false]);
});

test("a small script cannot name millions of grants", async () => {
  const paths = Array.from({ length: 200 }, (_, i) => `root.p${i}`);
  const lines = Array.from({ length: 200 }, (_, i) => `GRANT USER user${i} PRIVILEGES ${OLD_PRIVILEGES} ON ${paths}`);
  expect(brief((await read("a.sql", lines.join("\n"), { from: "1.x" })).errors)).toEqual(["0 tooManyOldGrants"]);
});

const LISTING = `IoTDB> LIST PRIVILEGES USER anna
+----+--------------------------------------------+
|role|                                   privilege|
+----+--------------------------------------------+
|    |root.a.b : INSERT_TIMESERIES READ_TIMESERIES|
|crew|                 root.c.** : READ_TIMESERIES|
|crew|                                   root.d : |
+----+--------------------------------------------+
Total line number = 3
It costs 0.008s
IoTDB> list role privileges crew;
+---------------------------+
|                  privilege|
+---------------------------+
|root.c.** : READ_TIMESERIES|
|      root.** : LIST_USER|
+---------------------------+
`;

test("listings give grants to the user or role that holds them, and the memberships", async () => {
  expect(await statementsIn(LISTING, "1.x")).toEqual([
    "GRANT WRITE_DATA ON root.a.b TO USER anna",
    "GRANT READ_DATA ON root.a.b TO USER anna",
    "GRANT ROLE crew TO anna",
    "GRANT READ_DATA ON root.c.** TO ROLE crew",
  ]);
  const { conversions } = await read("a.txt", LISTING, { from: "1.x" });
  expect(conversions.map(({ line, differences }) => `${line} ${differences}`)).toEqual([
    "5 readsAndDeletes",
    "5 ",
    "6 ",
    "16 noSuccessor",
  ]);
});

test("a box without its question is not given to whoever came before", async () => {
  const { errors } = await read("a.txt", LISTING.replace("IoTDB> list role privileges crew;", ""), { from: "1.x" });
  expect(brief(errors)).toEqual(["13 listingWithoutHolder"]);
});
