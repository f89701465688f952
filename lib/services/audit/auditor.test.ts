import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { runSql } from "@/e2e/support/dump";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { DAY } from "@/lib/core/model/time";
import { say } from "@/lib/i18n/messages";
import { execute } from "../changes/execute";
import { listHistory } from "../history/list";
import { undoProposal } from "../history/undo";
import { suspensionProposal } from "../people/suspension";
import { ask } from "../requests/ask";
import { deny } from "../requests/decide";
import { finishProposal } from "../reviews/close";
import { decideMembers } from "../reviews/members";
import { startReviews } from "../reviews/start";
import { auditJobs, describeRecord, headOf } from "./record";
import { reportPage, reportRows } from "./report";

const mark = (name, value = "true") => [
  { type: "setAttribute", holder: { kind: "user", name }, name: "auditor", value },
];

async function audited(env = {}) {
  const installation = await openInstallation(env);
  const { run, sql } = installation;
  await run(["anna", "boris", "chen"].map((user) => ({ type: "createUser", user, password: null })));
  await sql(
    "CREATE ROLE crew; CREATE ROLE team; GRANT ROLE crew TO boris; GRANT MANAGE_USER, MANAGE_ROLE ON root.** TO USER chen",
  );
  await run(mark("anna"), "chen");
  return installation;
}

const review = async ({ as, time }, roles) =>
  startReviews(await as("root"), { roles, dueAt: time.now + DAY, everyMonths: null, removesUndecided: false });

test("nobody marks themselves, and the mark with one admin privilege does not make the other", async () => {
  const installation = await audited();
  const { run, sql, as, allowed } = installation;
  expect((await refusalOf(() => run(mark("chen"), "chen"))).key).toBe("audit.refusal.ownMark");
  expect(await allowed("anna", "MANAGE_USER", "root.**")).toBe(false);
  await sql("GRANT MANAGE_ROLE ON root.** TO USER anna");
  await review(installation, ["crew"]);
  const decision = { id: 1, users: ["boris"], choice: "remove", note: "" };
  expect((await refusalOf(async () => decideMembers(await as("anna"), decision))).code).toBe(803);
  expect((await refusalOf(() => run(mark("boris"), "anna"))).code).toBe(803);
  await run(mark("anna", null));
  expect((await refusalOf(() => sql("LIST USER", "anna"))).code).toBe(803);
});

test("history is filtered by kind and outcome, and shows reasons to those who may read them", async () => {
  const installation = await audited();
  const { run, sql, as } = installation;
  await run([{ type: "setAttribute", holder: { kind: "role", name: "team" }, name: "requestable", value: "5" }]);
  await ask(await as("boris"), { role: "team", reason: "For the outage" }, "page");
  expect((await refusalOf(async () => deny(await as("anna"), { id: 1, note: "" }, "page"))).code).toBe(803);
  await deny(await as("root"), { id: 1, note: "It is over" }, "page");
  await review(installation, ["crew"]);
  await decideMembers(await as("root"), { id: 1, users: ["boris"], choice: "remove", note: "Has left" });
  await execute(await as("root"), finishProposal(await as("root"), 1));
  await refusalOf(() => sql("DROP ROLE crew", "boris"));

  const list = async (user, filter) => (await listHistory(await as(user), { ...filter, limit: 100 })).entries;
  const kinds = async (filter) => (await list("anna", filter)).map(({ event, outcome }) => `${event} ${outcome}`);
  expect(await kinds({ outcome: "refused" })).toEqual(["change refused", "requestClosed refused"]);
  expect(await kinds({ event: "requestClosed", outcome: "done" })).toEqual(["requestClosed done"]);
  const reasons = async (user, event) =>
    (await list(user, { event, user: "boris" })).flatMap((entry) => entry.reasons.map(({ text }) => text));
  expect(await reasons("anna", "requestClosed")).toEqual(["For the outage", "It is over"]);
  expect(await reasons("anna", "change")).toEqual(["Has left"]);
  expect(await reasons("boris", "change")).toEqual([]);
});

test("the report has the powerful, the changes, the reviews done and missed, the findings and the head", async () => {
  const installation = await audited();
  const { sql, as, time } = installation;
  const from = (time.now += 1000);
  await review(installation, ["crew", "team"]);
  await execute(await as("root"), finishProposal(await as("root"), 2));
  time.now += 1000;
  await sql("REVOKE MANAGE_ROLE ON root.** FROM USER chen");
  time.now += 2 * DAY;
  const anna = await as("anna");
  expect(await reportPage(anna, { from })).toMatchObject({
    powerful: {
      first: [
        { privilege: "MANAGE_USER", to: null },
        { privilege: "MANAGE_ROLE", to: from + 1000 },
      ],
    },
    actors: [{ actor: "root", count: 1 }],
    changes: { total: 1, first: [{ actor: "root" }] },
    reviews: {
      first: [
        { role: "crew", result: "missed" },
        { role: "team", result: "done" },
      ],
    },
  });
  const rows = await Readable.from(await reportRows(anna, { from }, say)).toArray();
  const { id, hash } = await headOf(anna);
  const section = (name) => rows.filter(([first]) => first === name).map((row) => row.at(-1));
  expect(section("head")).toEqual([`${id}:${hash}`]);
  expect(section("change")).toEqual(["REVOKE MANAGE_ROLE ON root.** FROM USER chen"]);
  expect(section("finding")).toContain("escalates");
  expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
});

test("each day the head goes to the log and the webhook, and history is verified", async () => {
  const webhook = { GRANTREE_WEBHOOK_URL: "http://127.0.0.1:9/never-called", GRANTREE_WEBHOOK_FORMAT: "slack" };
  const { runtime, as, logged, env } = await audited(webhook);
  const daily = async () => {
    for (const job of auditJobs) await job.run(runtime);
    return runtime.store.read.notification.findMany();
  };
  const { id, hash } = await headOf(await as("anna"));
  expect(JSON.parse(logged.at(-1)).history).toMatchObject({ id, hash });
  expect(await daily()).toMatchObject([{ type: "history.head", contents: expect.stringContaining(hash) }]);
  expect(await describeRecord(await as("anna"))).toMatchObject({ verified: { entries: id }, problems: [] });
  await runSql(env, `UPDATE "HistoryEntry" SET "actorName" = 'boris' WHERE "id" = 2`);
  expect((await daily()).map(({ type }) => type)).toContain("history.broken");
  expect((await describeRecord(await as("anna"))).problems.map((each) => say(each))).toEqual([
    "Entry 2 has been altered.",
  ]);
});

test("dropping a suspended auditor can be undone", async () => {
  const { as, sql, runtime } = await audited();
  await execute(await as("root"), suspensionProposal(["anna"], "page"));
  await sql("DROP USER anna");
  const [{ id }] = (await listHistory(await as("root"), { limit: 1 })).entries;
  await execute(await as("root"), await undoProposal(await as("root"), { entry: id, rest: false }));
  expect(runtime.ledger.state.requireUser("anna").attributes).toEqual({ auditor: "true", suspended: "true" });
});
