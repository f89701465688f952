import { expect, test } from "vitest";
import { refusalOf } from "@/e2e/support/installation";
import { openConnected } from "@/e2e/support/iotdb/live";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { execute } from "../changes/execute";
import { checkAt } from "./holder";
import { reportPage } from "./report";
import { listRules, ruleProposal } from "./separations";
import { verify } from "./verify";
import { whoCould } from "./who-could";

async function connected() {
  const iotdb = await scriptedIotdb();
  await iotdb.sql(`CREATE USER anna 'passwd1'; CREATE ROLE north; CREATE ROLE south
    GRANT READ_DATA ON root.north.** TO ROLE north`);
  return { ...(await openConnected(iotdb)), iotdb };
}

test("an ended membership counts until it is revoked, and an outside change from when it is noticed", async () => {
  const { iotdb, run, as, time, compare, runtime } = await connected();
  const start = time.now;
  const second = (n) => start + n * 1000;
  time.now = second(1);
  await run([{ type: "addMember", user: "anna", role: "north", until: second(2) }]);
  time.now = second(4);
  await run([{ type: "expire", user: "anna", role: "north" }]);
  await iotdb.sql("GRANT READ_DATA ON root.north.** TO USER anna");
  time.now = second(6);
  await compare();

  const [root, asked] = [await as("root"), { privilege: "READ_DATA", path: "root.north.a", reach: "whole" }];
  const could = (n) => checkAt(root, { ...asked, user: "anna", paths: [asked.path] }, second(n));
  const answers = await Promise.all([0, 1, 3, 5, 6].map(could));
  expect(answers.map(({ allowed }) => allowed)).toEqual([false, true, true, false, true]);
  expect(answers[0].caveats.map(({ key }) => key.split(".").at(-1))).toEqual(["could", "outside", "ended"]);
  expect((await whoCould(root, asked, start)).bearers[0].stretches).toMatchObject([
    { from: second(1), to: second(4) },
    { from: second(6), to: null },
  ]);
  expect((await reportPage(root, { from: second(1) })).outside).toMatchObject({ total: 1, first: [{ at: second(6) }] });
  expect((await verify(runtime.settings)).problems).toEqual([]);
});

test("a rule stops a change before the server sees it, and a conflict from outside is found", async () => {
  const { iotdb, sql, as, compare } = await connected();
  const rule = { name: "plants", between: [{ role: "north" }, { role: "south" }], exempt: [] };
  await execute(await as("root"), ruleProposal(rule, "page"));
  await sql("GRANT ROLE north TO anna");
  expect((await refusalOf(() => sql("GRANT ROLE south TO anna"))).code).toBe(409);
  expect(await compare()).toBe(0);
  await iotdb.sql("GRANT ROLE south TO anna");
  await compare();
  expect(listRules(await as("root"))).toMatchObject([{ conflicts: { first: ["anna"] } }]);
});

test("a report lists the console's own changes, however many were made outside since", async () => {
  const { iotdb, sql, as, time, compare } = await connected();
  await sql("CREATE ROLE inside");
  for (let i = 0; i < 101; i++) {
    for (const statement of ["CREATE ROLE passing", "DROP ROLE passing"])
      await iotdb.sql(statement).then(() => compare());
  }
  const { changes } = await reportPage(await as("root"), { from: time.now });
  expect(changes).toMatchObject({ total: 1, first: [{ statements: ["CREATE ROLE inside"] }] });
});
