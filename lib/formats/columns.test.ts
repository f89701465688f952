import { expect, test } from "vitest";
import { read, said } from "@/e2e/support/files";

const MEMBER = "GRANT ROLE crew TO anna";
const grant = (privileges, paths = "root.a") => `GRANT ${privileges} ON ${paths} TO USER anna`;

test.each([
  "Account,Group,Expires",
  "Login name,Role(s),Valid to",
  "User ID;Member of;End date",
  "登录名,所属角色,有效期至",
  "用户/User,角色 Role,Expiry date (UTC)",
])("the header %s", async (header) => {
  const row = ["anna", "crew", "2099-03-31"].join(header.includes(";") ? ";" : ",");
  expect(await said(`${header}\n${row}`)).toEqual([`${MEMBER} until 2099-03-31`]);
});

test.each([
  ["Account,user,role\n4711,anna,crew", [MEMBER, "1 ignoredColumn"]],
  ["user,role,Permissions,Scope\nanna,crew,reads all,plant", [MEMBER, "2 ignoredColumn"]],
  ["user,privilege,Timeseries\nanna,READ,root.a", [grant("READ")]],
  ["user,privilege,path,Timeseries\nanna,READ,root.**,root.a", ["error 1 repeatedColumn"]],
  ["Timeseries,user\nroot.a,anna", ["root.a"]],
  ["user,role,Valid,\n,,from,to\nanna,crew,2020-01-01,2099-03-31", [`${MEMBER} until 2099-03-31`, "1 ignoredColumn"]],
  [
    "user\trole\nanna\tcrew\nuser\trole\tuntil\nanna\tcrew\t2020-03-31",
    [MEMBER, `${MEMBER} until 2020-03-31`, "3 repeatedHeader"],
  ],
  ["No.,user,role\n1,anna,crew\n2,,\n,Approved by: Bert,", [MEMBER, "1 ignoredColumn", "4 remark"]],
  ["user,role\nanna,crew,,by phone", [MEMBER, "2 besideTable"]],
  ["user,role\nanna,crew,2099-03-31", ["error 2 extraCells"]],
  ["user,role,Action\nanna,crew,Remove", ["error 2 unmappedStatus", "1 ignoredColumn"]],
])("the columns of %j", async (file, expected) => expect(await said(file)).toEqual(expected));

test.each(["2099-03-31", "03/04/2099", "31 March 2099", "20990331", "bis 31.03.2099", "2020/1/1 ~ 2099/3/31"])(
  "%s in an unmapped column stops memberships until it is ignored",
  async (cell) => {
    const file = `user,role,Frist\nanna,crew,${cell}\nbert,crew,${cell}`;
    expect(await said(file)).toEqual(["error 2 unmappedDates", "1 ignoredColumn"]);
    expect(await said(file, { columns: "Frist:ignore" })).toEqual([MEMBER, "GRANT ROLE crew TO bert"]);
  },
);

test.each(["2020-03-31", "03/04/2020", "73141", "10.12.30.45", "v1.2.30", "+49 30 2099 12"])(
  "%s stops nothing",
  async (cell) => expect(await said(`user,role,Other\nanna,crew,${cell}`)).toEqual([MEMBER, "1 ignoredColumn"]),
);

test("a table with any header, or none, is read as a person says", async () => {
  const file = "Werk Nord\nWer;Was;Passwort\nanna;crew;S3cret\nbert;crew;";
  expect(await said(file)).toEqual(["error 0 noHeader"]);
  expect((await read("", file)).tables[0].rows[0]).toEqual(["anna", "crew", "***"]);
  expect(await said(file, { columns: "A:user,B:role,C:ignore" })).toEqual([MEMBER, "GRANT ROLE crew TO bert"]);
  expect(await said(file, { columns: "A:user,B:role", header: 3 })).toEqual([
    "GRANT ROLE crew TO bert",
    "3 ignoredColumn",
  ]);
  expect(await said("anna,crew", { columns: "A:user,B:role", header: 0 })).toEqual([MEMBER]);
  expect(await said("user,role\ncrew,anna", { columns: "A:role,B:user" })).toEqual([MEMBER]);
});

test.each([",", ", ", "、", ";", "；", "，", "\n"])("names and paths are parted by %j", async (mark) => {
  expect(await said(`user,role\n"anna${mark}bert${mark}",crew`)).toEqual([MEMBER, "GRANT ROLE crew TO bert"]);
  expect(await said(`user,role\nanna,"crew${mark}more"`)).toEqual([MEMBER, "GRANT ROLE more TO anna"]);
  expect(await said(`user,privilege,path\nanna,READ,"root.\`a;b\`${mark}root.一、二"`)).toEqual([
    grant("READ", "root.`a;b`, root.一、二"),
  ]);
});

test("lines side by side may be pairs, and a small file cannot name millions of them", async () => {
  expect(await said('user,role\n"anna\nbert","crew\nmore"')).toEqual(["error 2 sideBySide"]);
  expect(await said('user,privilege,path\nanna,"READ\nWRITE","root.a\nroot.b"')).toEqual(["error 2 sideBySide"]);
  const names = Array.from({ length: 500 }, (_, i) => `name${i}`);
  expect(await said(`user,role\n"${names}","${names}"`)).toEqual(["error 2 tooManyPairs"]);
});

test.each([
  ["Read data", "READ_DATA"],
  ["read schema; Use functions", "READ_SCHEMA, USE_UDF"],
  ["读元数据、写数据", "READ_SCHEMA, WRITE_DATA"],
  ["Write data (WRITE_DATA)", "WRITE_DATA"],
  ["Read data / Write data", "READ_DATA, WRITE_DATA"],
  ["READ_DATA WRITE_SCHEMA", "READ_DATA, WRITE_SCHEMA"],
  ["只读", "READ"],
  ["Read (data only)", "Read, (data, only)"],
])("the privileges %s", async (cell, privileges) => {
  expect(await said(`user,privilege,path\nanna,${cell},root.a`)).toEqual([grant(privileges)]);
});

test("never, ticks and dashes", async () => {
  for (const never of ["Never", "永久", "长期有效", "—", "/", "n/a", "no expiry"])
    expect(await said(`user,role,until\nanna,crew,${never}`)).toEqual([MEMBER]);
  for (const open of ["TBD", "待定", "#N/A", "?"])
    expect(await said(`user,role,until\nanna,crew,${open}`)).toEqual(["error 2 badDate"]);
  const options = (...marks) =>
    said(`user,role,privilege,path,grant option\n${marks.map((mark) => `anna,-,MAINTAIN,–,${mark}`).join("\n")}`);
  const plain = grant("MAINTAIN", "root.**");
  expect(await options("✔️", "✗", "—")).toEqual([`${plain} WITH GRANT OPTION`, plain, plain]);
  expect(await options("x", "√")).toEqual(["error 3 ticksAndCrosses"]);
});
