import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation } from "@/e2e/support/installation";
import { cancelReview } from "./close";
import { advanceReviews } from "./jobs";
import { decideMembers } from "./members";
import { startReviews } from "./start";
import { reviewViews } from "./views";

const DAY = 86_400_000;

async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const { as, time, runtime } = installation;
  return {
    ...installation,
    start: async (days, terms = {}) =>
      (
        await startReviews(await as("root"), {
          roles: ["team"],
          dueAt: time.now + days * DAY,
          everyMonths: null,
          removesUndecided: false,
          ...terms,
        })
      )[0],
    read: async (view, input = {}, user = "root") => reviewViews[view](await as(user), input),
    decide: async (by, id, user, choice, note?) => decideMembers(await as(by), { id, users: [user], choice, note }),
    async at(day) {
      time.now = Date.parse(`2027-${day}T08:00:20Z`);
      await advanceReviews.run(runtime);
    },
  };
}

test("a record keeps the full names of its day", async () => {
  const { run, sql, start, read, at } = await staged();
  await run([{ type: "setAttribute", holder: { kind: "user", name: "member" }, name: "fullName", value: "李安娜" }]);
  const id = await start(7, { removesUndecided: true });
  await at("03-01");
  await sql("DROP USER member");
  expect((await read("review", { id })).lines.rows).toContainEqual(
    expect.objectContaining({ user: "member", fullName: "李安娜" }),
  );
});

test("a round that closes a review before its due date removes nobody undecided", async () => {
  const { as, sql, start, read, at } = await staged();
  await cancelReview(await as("root"), { id: await start(7, { everyMonths: 1 }) });
  const id = await start(60, { removesUndecided: true });
  await at("02-04");
  expect((await read("review", { id })).closing.tally).toEqual({ flagged: 2 });
  expect(await sql("LIST USER OF ROLE team")).toEqual([["member"], ["target"]]);
});

test("a monthly review of 30 days has its round after February", async () => {
  const { start, read, at, time } = await staged();
  await start(30, { everyMonths: 1 });
  await at("02-04");
  expect((await read("openReviews")).rows).toMatchObject([{ dueAt: Date.parse("2027-03-04T08:00:00Z") }]);
  await at("03-04");
  expect((await read("openReviews")).rows).toMatchObject([{ dueAt: time.now + 30 * DAY }]);
  expect((await read("closedReviews")).total).toBe(2);
});

test("a dropped role's record has what was decided, who left, and what the role allowed", async () => {
  const { sql, run, start, read, decide, at, time } = await staged();
  await sql("GRANT ROLE team TO plain; GRANT ROLE team TO delegate; GRANT ROLE team TO user_admin");
  const id = await start(30);
  for (const user of ["member", "plain", "delegate"]) await decide("owner", id, user, "keep", "needed");
  await decide("owner", id, "target", "remove");
  time.now += DAY;
  await run([{ type: "setUntil", role: "team", user: "member", until: time.now + 90 * DAY }]);
  await sql("REVOKE ROLE team FROM plain; REVOKE ROLE team FROM delegate; GRANT ROLE team TO delegate; DROP ROLE team");
  await at("01-06");
  const { lines, owners, allows } = await read("review", { id });
  expect(lines.rows.map(({ user, outcome, decidedBy, note }) => [user, outcome, decidedBy, note])).toEqual([
    ["delegate", "left", "root", ""],
    ["member", "kept", "owner", "needed"],
    ["plain", "left", "root", ""],
    ["target", "removed", "owner", ""],
    ["user_admin", "left", "root", ""],
  ]);
  expect([owners, allows.first]).toMatchObject([["owner"], [{ path: "root.a.**" }]]);
});

test("a note is never shown as another reviewer's", async () => {
  const { start, read, decide } = await staged();
  const id = await start(30);
  const decision = async () => (await read("reviewMembers", { id })).rows[0].decision;
  await decide("owner", id, "member", "remove", "has moved on");
  await decide("owner", id, "member", "keep");
  await decide("root", id, "member", "keep");
  expect(await decision()).toMatchObject({ choice: "keep", decidedBy: "owner", note: "has moved on" });
  await decide("root", id, "member", "remove");
  expect(await decision()).toMatchObject({ choice: "remove", decidedBy: "root", note: "" });
});

test("the owner of 1,100 roles reads their past reviews", async () => {
  const { as, run, start, read } = await staged();
  const roles = Array.from({ length: 1100 }, (_, role) => `role${role}`);
  await run(
    roles.flatMap((role) => [
      { type: "createRole", role },
      { type: "setOwner", role, user: "plain", owner: true },
    ]),
  );
  for (const role of ["role0", "team", "role1099"])
    await cancelReview(await as("root"), { id: await start(7, { roles: [role] }) });
  expect(await read("closedReviews", {}, "plain")).toMatchObject({
    total: 2,
    rows: [{ role: "role1099" }, { role: "role0" }],
  });
});
