import { expect, test } from "vitest";
import { execute } from "@/lib/services/changes/execute";
import { listHistory } from "@/lib/services/history/list";
import { undoProposal } from "@/lib/services/history/undo";
import { finishProposal } from "@/lib/services/reviews/close";
import { listEndings, sweepEndings } from "@/lib/services/reviews/endings";
import { decideMembers } from "@/lib/services/reviews/members";
import { startReviews } from "@/lib/services/reviews/start";
import { reviewViews } from "@/lib/services/reviews/views";
import { refusalOf } from "../support/installation";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

const DAY = 86_400_000;
const CREW = ["anna", "boris", "chen"];

/** A server on which the role `crew` may write under root.ln, and a console in which `lead` owns it. */
async function staged() {
  const iotdb = await emptyIotdb();
  await iotdb.sql(
    [
      "CREATE ROLE crew; GRANT WRITE_DATA ON root.ln.** TO ROLE crew; CREATE USER lead 'passwd1'",
      ...CREW.map((user) => `CREATE USER ${user} 'passwd1'; GRANT ROLE crew TO ${user}`),
    ].join(";"),
  );
  const installation = await openConnected(iotdb);
  await installation.run([{ type: "setOwner", role: "crew", user: "lead", owner: true }]);
  const mayWrite = async (user) => (await iotdb.answer("DELETE FROM root.ln.d1.s1", user, "passwd1")).code !== 803;
  return { ...installation, iotdb, mayWrite };
}

test("a lead without privileges finishes a review, and the server refuses the two who were removed", async () => {
  const { iotdb, as, time, mayWrite } = await staged();
  const terms = { roles: ["crew"], dueAt: time.now + DAY, everyMonths: null, removesUndecided: false };
  const [id] = await startReviews(await as("root"), terms);
  const lead = await as("lead");
  await decideMembers(lead, { id, users: ["anna", "chen"], choice: "remove" });
  await decideMembers(lead, { id, users: "undecided", choice: "keep" });
  expect(await mayWrite("anna")).toBe(true);
  await execute(lead, finishProposal(lead, id));
  expect([await mayWrite("anna"), await mayWrite("boris"), await mayWrite("chen")]).toEqual([false, true, false]);
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual(["boris"]);
  expect((await reviewViews.review(lead, { id })).closing.tally).toEqual({ kept: 1, removed: 2 });
});

test("an ended membership is overdue until the sweep takes it off the server, even if someone there was quicker", async () => {
  const { iotdb, runtime, run, as, time, compare, mayWrite } = await staged();
  await run(["anna", "chen"].map((user) => ({ type: "setUntil", role: "crew", user, until: time.now + DAY })));
  time.now += DAY;
  await compare();
  const overdue = async () => listEndings(await as("lead"), { days: 1, page: 1 }).overdue;
  expect([await overdue(), await mayWrite("anna")]).toEqual([2, true]);
  await iotdb.sql("REVOKE ROLE crew FROM chen");
  await sweepEndings.run(runtime);
  expect([await overdue(), await mayWrite("anna")]).toEqual([0, false]);
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual(["boris"]);
});

test("changes made outside the console are undone on the server, and what it first found there is not", async () => {
  const { iotdb, as, compare, mayWrite } = await staged();
  await iotdb.sql(`DROP ROLE crew; DROP USER chen; GRANT ${iotdb.current("MANAGE_USER")} ON root.** TO USER boris`);
  await compare();
  const { entries } = await listHistory(await as("root"), { limit: 10 });
  const undo = async ({ id }) =>
    execute(await as("root"), await undoProposal(await as("root"), { entry: id, rest: false }));
  expect(entries[0]).toMatchObject({ origin: "outside", actor: null, mayUndo: true });
  await undo(entries[0]);
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual(CREW);
  expect([await mayWrite("anna"), await iotdb.admits("chen", "passwd1")]).toEqual([true, false]);
  expect((await iotdb.answer("LIST PRIVILEGES OF USER anna", "boris", "passwd1")).code).toBe(803);

  expect(entries.at(-1).mayUndo).toBe(false);
  expect(await refusalOf(() => undo(entries.at(-1)))).toMatchObject({ key: "history.refusal.adoption" });
});
