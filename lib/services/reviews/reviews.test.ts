import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { monthsAfter, nextStartOf } from "@/lib/core/rules/review";
import { toCsv } from "@/lib/formats/csv";
import { execute } from "../changes/execute";
import { preview } from "../changes/preview";
import { listHistory } from "../history/list";
import { runIfDue } from "@/lib/runtime/jobs";
import { cancelReview, finishProposal } from "./close";
import { recordRows } from "./details";
import { advanceReviews } from "./jobs";
import { decideMembers } from "./members";
import { startReviews, stopRepeating } from "./start";
import { reviewViews } from "./views";
import { reviewsAwaiting } from "./waiting";

const DAY = 86_400_000;

/** The guards' stage, with a review of `team` that is due in a week. */
async function started(terms = {}, script = "") {
  const installation = await openInstallation();
  await setStage(installation);
  const { as, time, sql } = installation;
  await sql(script);
  const start = async (more) =>
    startReviews(await as("role_admin"), {
      roles: ["team"],
      dueAt: time.now + 7 * DAY,
      everyMonths: null,
      removesUndecided: false,
      ...more,
    });
  const [id] = await start(terms);
  const read = async (view, user, input = {}) => reviewViews[view](await as(user), { id, ...input });
  return {
    ...installation,
    id,
    start,
    read,
    decide: async (users, choice, { user = "owner", ...more } = {}) =>
      decideMembers(await as(user), { id, users, choice, ...more }),
    finish: async (user = "owner", which = id) => execute(await as(user), finishProposal(await as(user), which)),
    waiting: async (user) => (await reviewsAwaiting(await as(user))).length,
    outcomes: async (which = id) =>
      Object.fromEntries(
        (await read("review", "root", { id: which })).lines.rows.map(({ user, outcome }) => [user, outcome]),
      ),
    async after(days) {
      time.now += days * DAY;
      await advanceReviews.run(installation.runtime);
    },
  };
}

test("progress is saved, and finishing applies the removals and leaves a record that stays", async () => {
  const { id, as, sql, read, decide, finish, waiting, allowed } = await started(
    {},
    "CREATE USER `=1+2` 'passwd1'; GRANT ROLE team TO `=1+2`",
  );
  expect([await waiting("owner"), await waiting("root"), await waiting("member")]).toEqual([1, 0, 0]);
  await decide(["target"], "keep", { note: "@moved on" });
  await decide(["target", "member"], "remove");
  await decide(["member"], null);
  expect(await refusalOf(finish)).toMatchObject({ key: "reviews.refusal.undecided", values: { count: 2 } });
  expect((await read("reviewMembers", "owner", { show: "undecided" })).rows.map(({ name }) => name)).toEqual([
    "=1+2",
    "member",
  ]);
  await decide("undecided", "keep");
  expect((await read("reviewMembers", "owner", { show: "remove" })).rows).toMatchObject([
    { name: "target", addedBy: "root" },
  ]);
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(true);
  const owner = await as("owner");
  expect((await preview(owner, finishProposal(owner, id))).statements).toEqual(["REVOKE ROLE team FROM target"]);

  await finish();
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(false);
  expect(await waiting("owner")).toBe(0);
  expect((await listHistory(await as("owner"), { limit: 2 })).entries).toMatchObject([
    { event: "reviewFinished", actor: "owner" },
    { origin: "review", statements: ["REVOKE ROLE team FROM target"] },
  ]);
  const record = await read("review", "owner");
  expect(record).toMatchObject({ closing: { by: "owner", tally: { kept: 2, removed: 1 } }, allows: { total: 1 } });
  for (const change of [
    finish,
    () => decide(["member"], "remove"),
    async () => cancelReview(await as("root"), { id }),
  ]) {
    expect(await refusalOf(change)).toMatchObject({ key: "reviews.refusal.closed" });
  }

  await sql("DROP USER target; DROP ROLE team; CREATE ROLE team");
  expect(await read("review", "root")).toEqual({ ...record, head: expect.stringMatching(/^22:/) });
  expect(await refusalOf(() => read("review", "owner"))).toMatchObject({ code: 803 });
  const rows = [];
  for await (const row of await recordRows(await as("root"), id)) rows.push(row);
  expect(toCsv(rows)).toMatch(/,'=1\+2,kept,owner,[^]*,target,removed,owner,[^,]+,'@moved on,/);
});

test("a decision changed after the preview makes it stale, and nothing is written", async () => {
  const { id, as, decide, read } = await started();
  await decide("undecided", "keep");
  const owner = await as("owner");
  const { fingerprint } = await preview(owner, finishProposal(owner, id));
  await decide(["member"], "remove", { user: "root" });
  expect(await refusalOf(() => execute(owner, { ...finishProposal(owner, id), expected: fingerprint }))).toMatchObject({
    code: 409,
  });
  expect(await read("review", "owner")).toMatchObject({ closing: null, keep: 1, remove: 1 });
});

test("it says what each would really lose, and not where the rest comes from", async () => {
  const { read } = await started(
    {},
    `GRANT WRITE_SCHEMA ON root.b.** TO ROLE team WITH GRANT OPTION; GRANT ROLE team TO plain; GRANT ROLE team TO delegate
    CREATE ROLE secret; GRANT WRITE ON root.** TO ROLE secret; GRANT ROLE secret TO member
    GRANT READ_DATA ON root.a.b.** TO USER plain; GRANT WRITE_SCHEMA ON root.** TO USER delegate WITH GRANT OPTION`,
  );
  const { rows } = await read("reviewMembers", "owner");
  expect(
    Object.fromEntries(rows.map(({ name, loses }) => [name, loses.first.map(({ privilege }) => privilege)])),
  ).toEqual({
    delegate: [],
    member: ["WRITE_SCHEMA"],
    plain: ["READ_DATA", "WRITE_SCHEMA"],
    target: ["READ_DATA", "WRITE_SCHEMA"],
  });
  expect(JSON.stringify(rows)).not.toContain("secret");
});

test("an owner's own membership goes on to the admins", async () => {
  const { as, read, decide, finish, waiting, outcomes, sql } = await started({}, "GRANT ROLE team TO owner");
  expect(await refusalOf(() => decide(["member", "owner"], "keep"))).toMatchObject({
    key: "reviews.refusal.ownMembership",
  });
  await decide("undecided", "keep");
  await finish();
  expect(await outcomes()).toEqual({ member: "kept", owner: "referred", target: "kept" });

  const [{ id, reviewers, progress }] = (await read("openReviews", "root")).rows;
  expect([reviewers, progress, await waiting("root"), await waiting("owner")]).toEqual([
    [],
    { decided: 0, members: 1 },
    1,
    0,
  ]);
  expect(await refusalOf(() => finish("owner", id))).toMatchObject({ key: "reviews.refusal.ownMembership" });
  expect(await refusalOf(() => decide(["member"], "remove", { id }))).toMatchObject({ code: 807 });
  await decideMembers(await as("root"), { id, users: "undecided", choice: "remove" });
  await finish("root", id);
  expect(await sql("LIST USER OF ROLE team")).toEqual([["member"], ["target"]]);
});

test("a role without an owner falls to those who may list its members; MANAGE_ROLE alone sees only how far it is", async () => {
  const { sql, start, read, waiting, decide } = await started({}, "CREATE ROLE other; GRANT ROLE other TO plain");
  const [id] = await start({ roles: ["other"] });
  await decide(["member"], "keep");
  expect([await waiting("root"), await waiting("role_admin"), await waiting("user_admin")]).toEqual([1, 0, 0]);
  expect((await read("openReviews", "role_admin")).rows).toMatchObject([
    { role: "other", percent: 0, progress: null },
    { role: "team", percent: 50, progress: null },
  ]);
  expect((await read("openReviews", "owner")).rows).toMatchObject([{ role: "team" }]);
  expect((await read("openReviews", "member")).rows).toEqual([]);
  expect(await refusalOf(() => read("reviewMembers", "owner", { id }))).toEqual(
    await refusalOf(() => read("review", "owner", { id: 99 })),
  );
  await sql("GRANT MANAGE_USER ON root.** TO USER role_admin");
  expect(await waiting("role_admin")).toBe(1);
});

test("those who join or leave meanwhile are shown, and one who comes back is undecided again", async () => {
  const { sql, run, time, read, decide, finish, outcomes } = await started({}, "GRANT ROLE team TO delegate");
  await decide("undecided", "remove");
  await run([{ type: "setUntil", role: "team", user: "delegate", until: time.now + DAY }]);
  time.now += 2 * DAY;
  await sql("DROP USER target; REVOKE ROLE team FROM member; GRANT ROLE team TO member; GRANT ROLE team TO plain");
  expect(await read("review", "owner")).toMatchObject({
    members: 2,
    remove: 0,
    left: {
      first: [
        { user: "delegate", at: time.now - DAY, by: null },
        { user: "target", at: time.now, by: "root" },
      ],
    },
  });
  expect((await read("reviewMembers", "owner")).rows).toMatchObject([
    { name: "member", isNew: true, decision: null },
    { name: "plain", isNew: true, decision: null },
  ]);
  await decide("undecided", "keep");
  await finish();
  expect(await outcomes()).toEqual({ member: "kept", plain: "kept", delegate: "left", target: "left" });
});

test("by default the due date keeps and flags the undecided, and the review is overdue until it is finished", async () => {
  const { after, read, decide, finish, outcomes } = await started();
  await decide(["target"], "remove");
  await after(7);
  expect(await read("openReviews", "role_admin")).toMatchObject({ overdue: 1, rows: [{ isOverdue: true }] });
  await finish();
  expect(await outcomes()).toEqual({ member: "flagged", target: "removed" });
});

test("where it was chosen, the due date removes the undecided, but not those who joined meanwhile", async () => {
  const { sql, after, decide, read, outcomes } = await started({ removesUndecided: true }, "GRANT ROLE team TO owner");
  await decide(["member"], "keep");
  await after(6);
  await sql("GRANT ROLE team TO plain");
  expect(await sql("LIST USER OF ROLE team")).toHaveLength(4);
  await after(1);
  expect(await outcomes()).toEqual({
    member: "kept",
    owner: "removedUndecided",
    plain: "flagged",
    target: "removedUndecided",
  });
  expect((await read("closedReviews", "owner")).rows).toMatchObject([{ ending: "lapsed", by: null }]);
  expect(await sql("LIST USER OF ROLE team")).toEqual([["member"], ["plain"]]);
});

test("a repeating review closes the round before, skips missed rounds, and ends with its schedule or role", async () => {
  const { as, sql, time, after, start, read, outcomes } = await started({ everyMonths: 3 });
  await after(89);
  expect((await read("closedReviews", "root")).total).toBe(0);
  await after(1);
  expect(await outcomes()).toEqual({ member: "flagged", target: "flagged" });
  expect((await read("openReviews", "root")).rows).toMatchObject([{ dueAt: time.now + 7 * DAY }]);
  await after(365);
  expect((await read("closedReviews", "root")).total).toBe(2);
  expect((await read("reviewSchedules", "root")).rows).toMatchObject([{ nextAt: Date.parse("2028-07-04T08:00:00Z") }]);

  await cancelReview(await as("role_admin"), (await read("openReviews", "root")).rows[0]);
  await stopRepeating(await as("role_admin"), { role: "team" });
  await after(365);
  expect((await read("openReviews", "root")).total).toBe(0);

  await start({ everyMonths: 1 });
  await sql("DROP ROLE team; CREATE ROLE team");
  await after(40);
  expect((await read("closedReviews", "root")).rows.map(({ ending }) => ending)).toEqual([
    "roleDropped",
    "cancelled",
    "lapsed",
    "lapsed",
  ]);
  expect((await read("openReviews", "root")).total).toBe(0);
});

test("of three instances, one starts the next round", async () => {
  const { env, time, runtime, read } = await started({ everyMonths: 3 });
  const others = [await openInstallation(env, time), await openInstallation(env, time)];
  time.now += 90 * DAY;
  await Promise.all([runtime, ...others.map((each) => each.runtime)].map((each) => runIfDue(each, advanceReviews)));
  expect([(await read("closedReviews", "root")).total, (await read("openReviews", "root")).total]).toEqual([1, 1]);
});

test("a start that cannot be made starts nothing", async () => {
  const { time, start, read } = await started({}, "CREATE ROLE other");
  const keyOf = async (terms) => (await refusalOf(() => start({ roles: ["other"], ...terms }))).key;
  expect(await keyOf({ dueAt: time.now })).toBe("reviews.refusal.duePast");
  expect(await keyOf({ dueAt: time.now + 31 * DAY, everyMonths: 1 })).toBe("reviews.refusal.dueAfterNext");
  expect(await keyOf({ roles: ["other", "team"] })).toBe("reviews.refusal.alreadyOpen");
  expect(await keyOf({ roles: ["other", "nope"] })).toBe("core.refusal.noSuchRole");
  expect((await read("openReviews", "root")).total).toBe(1);
});

test("a short month does not move the rounds after it", () => {
  const first = Date.parse("2027-12-31T09:00:00Z");
  expect(monthsAfter(first, 2)).toBe(Date.parse("2028-02-29T09:00:00Z"));
  expect(nextStartOf(first, 1, monthsAfter(first, 2))).toBe(Date.parse("2028-03-31T09:00:00Z"));
});
