import { expect, test } from "vitest";
import { expectationAfter } from "./next-words";

test.each([
  ["LIST USER; ", expect.arrayContaining(["GRANT"])],
  ["grant ", "privilegeOrRole"],
  ["GRANT READ, ", "privilege"],
  ["GRANT READ, WRITE_DATA ", ["ON"]],
  ["GRANT READ ON ", "path"],
  ["GRANT READ ON root.`a b`.**, ", "path"],
  ["GRANT READ ON root.a.**, root.b ", ["TO"]],
  ["REVOKE READ ON root.** FROM ", ["USER", "ROLE"]],
  ["REVOKE READ ON root.** FROM ROLE ", "role"],
  ["GRANT READ ON root.a TO USER `a-b` ", ["WITH GRANT OPTION"]],
  ["GRANT ROLE ", "role"],
  ["GRANT ROLE crew TO ", "user"],
  ["LIST PRIVILEGES OF USER ", "user"],
  ["SELECT * FROM ", "path"],
  ["CREATE USER ", []],
  ["CREATE USER anna ", []],
])("after %j comes %j", (before, expected) => {
  expect(expectationAfter(before)).toEqual(expected);
});
