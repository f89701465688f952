import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";

const recorded = readFileSync("e2e/support/iotdb/iotdb-2.0.7.jsonl", "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

test("the scripted server answers about users, roles and sign-ins as a real 2.0.7 did", async () => {
  const iotdb = await scriptedIotdb();
  const steps = recorded.filter(({ sql }) => !/^(SHOW|INSERT|FLUSH|CREATE (DATABASE|TIMESERIES))/.test(sql));
  expect(steps).toHaveLength(52);
  for (const { as, sql, signIn, password, code, columns = [], rows = [] } of steps) {
    if (signIn) expect(iotdb.script.signIn(signIn, password).code).toBe(code);
    else {
      const answer = await iotdb.answer(sql, as, iotdb.script.users.get(as).password);
      expect(answer, sql).toMatchObject({ code, columns, rows });
    }
  }
});
