import { describe, expect, onTestFinished, test } from "vitest";
import { dump } from "@/e2e/support/dump";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { settingsFor } from "@/e2e/support/iotdb/direct";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { startMailServer } from "@/e2e/support/mail";
import { startReceiver } from "@/e2e/support/webhook";
import { DAY, HOUR, MINUTE } from "@/lib/core/model/time";
import { saveLanguage } from "@/lib/store/notifications";
import { execute } from "../changes/execute";
import { describeLink, issueLinks } from "../links/links";
import { startReviews } from "../reviews/start";
import { notificationJobs } from "./jobs";
import { describeChannels, sendTest } from "./status";

const SITE = "https://grantree.example.com";

const email = (name) => ({
  type: "setAttribute",
  holder: { kind: "user", name },
  name: "email",
  value: `${name}@example.com`,
});

async function open(env, time?) {
  const installation = await openInstallation({ GRANTREE_PUBLIC_URL: SITE, ...env }, time);
  const { runtime, as } = installation;
  return {
    ...installation,
    /** Lets time pass, and runs the timed work once. */
    async pass(ms = 5000) {
      installation.time.now += ms;
      for (const job of notificationJobs(runtime.settings)) await job.run(runtime);
    },
    review: async (...roles) =>
      startReviews(await as("root"), {
        roles,
        dueAt: installation.time.now + 10 * DAY,
        everyMonths: null,
        removesUndecided: false,
      }),
    channel: async () => (await describeChannels(await as("root"))).channels[0],
  };
}

async function withWebhook(format = "standard", answer = {}) {
  const receiver = await startReceiver(answer);
  const installation = await open({ GRANTREE_WEBHOOK_URL: receiver.url, GRANTREE_WEBHOOK_FORMAT: format });
  await installation.sql("CREATE ROLE team; CREATE ROLE crew; CREATE USER anna 'passwd1'");
  return { ...installation, receiver, types: () => receiver.posts.map(({ json }) => json.type) };
}

test("with nothing set up, nothing is queued and no work is timed", async () => {
  const { sql, review, runtime, env } = await open({});
  await sql("CREATE ROLE team");
  await review("team");
  expect(notificationJobs(runtime.settings)).toEqual([]);
  expect((await dump(env)).Notification).toEqual([]);
});

describe("a webhook", () => {
  test("hears of a review when it starts, is nearly due and is overdue, each once", async () => {
    const { review, pass, receiver, types } = await withWebhook();
    const [id] = await review("team");
    for (const wait of [MINUTE, 7 * DAY, DAY, MINUTE, HOUR, 2 * DAY, MINUTE, HOUR]) await pass(wait);
    expect(types()).toEqual(["review.started", "review.due", "review.overdue"]);
    const data = { id, role: "team", time: "2027-01-14T08:00:00.000Z", url: `${SITE}/reviews/${id}` };
    expect(receiver.posts[0].json.data).toEqual(data);
  });

  test("hears nothing of a change that is rolled back", async () => {
    const { as, pass, types, sql } = await withWebhook();
    const commands = [{ type: "setPassword", user: "anna", password: "passwd2" }];
    const alongside = () => Promise.reject(new Error("the disk is full"));
    await expect(execute(await as("root"), { commands, origin: "page", alongside })).rejects.toThrow("full");
    await pass();
    expect(types()).toEqual([]);
    await sql("ALTER USER anna SET PASSWORD 'passwd2'");
    await pass();
    expect(types()).toEqual(["password.changed"]);
  });

  test("is tried again within a minute, under one id, through a restart and a day's outage", async () => {
    const first = await withWebhook("standard", { status: 503 });
    const { receiver, env, time } = first;
    await first.review("team");
    await first.pass();
    await first.pass(20_000);
    expect(receiver.posts).toHaveLength(2);
    expect(await first.channel()).toMatchObject({
      failed: 1,
      stuck: [{ type: "review.started", problem: "HTTP 503" }],
    });
    expect(JSON.stringify([await first.channel(), first.logged])).not.toContain("hunter2");
    await first.runtime.close();

    const second = await open(env, time);
    for (let hour = 0; hour < 25; hour++) await second.pass(HOUR);
    receiver.answer = {};
    await second.pass(10 * MINUTE);
    await second.pass(HOUR);
    expect(receiver.posts).toHaveLength(28);
    expect(new Set(receiver.posts.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
    expect(await second.channel()).toMatchObject({ queued: 0 });
  });

  test("that is gone is left alone until a test gets through", async () => {
    const { review, pass, receiver, types, as, channel } = await withWebhook("standard", { status: 410 });
    await review("team");
    await pass();
    await pass(HOUR);
    expect((await channel()).stuck).toMatchObject([{ nextAt: null }]);
    const test = async () => sendTest(await as("root"), { channel: "webhook" });
    expect(await refusalOf(test)).toMatchObject({ values: { problem: "HTTP 410" } });
    receiver.answer = {};
    await test();
    await pass();
    expect(types()).toEqual(["review.started", "test", "test", "review.started"]);
  });

  test("gets each event once from two instances", async () => {
    const first = await withWebhook();
    const second = await open(first.env, first.time);
    const roles = Array.from({ length: 20 }, (_, i) => `role${i}`);
    await first.run(roles.map((role) => ({ type: "createRole", role })));
    await first.review(...roles);
    await Promise.all([first.pass(), second.pass(0)]);
    expect(first.receiver.posts.map(({ json }) => json.data.role).sort()).toEqual(roles.sort());
  });

  test("to a chat gets a burst as one message that fits, and nothing of passwords", async () => {
    const { run, sql, review, pass, receiver, runtime } = await withWebhook("wecom", { body: { errcode: 0 } });
    await runtime.store.write((tx) => saveLanguage(tx, 0, "zh"));
    const roles = Array.from({ length: 60 }, (_, i) => `role${i}`);
    await run(roles.map((role) => ({ type: "createRole", role })));
    await sql("ALTER USER anna SET PASSWORD 'passwd2'");
    await review(...roles);
    await pass();
    await pass();
    expect(receiver.posts).toHaveLength(1);
    const { content } = receiver.posts[0].json.text;
    expect(Buffer.byteLength(content)).toBeLessThanOrEqual(2048);
    expect(content.match(/复核角色/g).length + Number(/另有 (\d+) 条/.exec(content)[1])).toBe(60);
  });
});

test("those who manage users or roles are told of a change made outside, and once of an outage", async () => {
  const [iotdb, server] = [await scriptedIotdb({ dialect: "1.3" }), await startMailServer()];
  onTestFinished(server.close);
  await iotdb.sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; GRANT MANAGE_ROLE ON root.** TO USER anna");
  const { runtime, run, pass } = await open({ ...settingsFor(iotdb.url), ...server.env });
  await runtime.backend.compare();
  await run(["anna", "boris"].map(email));
  await iotdb.sql("CREATE ROLE crew; GRANT ROLE crew TO boris");
  await runtime.backend.compare();
  await pass();
  await iotdb.stop();
  expect(await refusalOf(() => runtime.backend.compare())).toBeDefined();
  for (const wait of [MINUTE, MINUTE, HOUR, MINUTE]) await pass(wait);
  expect(server.mails.map(({ recipients, subject }) => `${recipients} ${subject}`)).toEqual([
    "anna@example.com [Grantree] 2 changes were made on IoTDB outside the console.",
    "anna@example.com [Grantree] The console cannot use its IoTDB server.",
  ]);
});

describe("mail", () => {
  async function withMail() {
    const server = await startMailServer();
    onTestFinished(server.close);
    const installation = await open(server.env);
    await installation.sql(
      "CREATE ROLE team; CREATE ROLE crew; CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'",
    );
    const owners = ["team", "crew"].map((role) => ({ type: "setOwner", role, user: "anna", owner: true }));
    await installation.run([...["root", "anna", "boris"].map(email), ...owners]);
    return { ...installation, server, mails: server.mails };
  }

  test("goes only to whom a review waits for, a burst as one, in their language", async () => {
    const { review, pass, mails, runtime, as } = await withMail();
    const { user } = await as("anna");
    await runtime.store.write((tx) => saveLanguage(tx, user.id, "zh"));
    const ids = [...(await review("team")), ...(await review("crew"))];
    await pass();
    expect(mails.map(({ recipients }) => recipients)).toEqual([["anna@example.com"]]);
    expect(mails[0].subject).toMatch(/^\[Grantree\] 请在 2027年1月14日.*复核角色 (team|crew) 的成员。（另有 1 条）$/);
    for (const id of ids) expect(mails[0].text).toContain(`${SITE}/reviews/${id}\n`);
    expect(mails[0].html).toBe(false);
  });

  test("waits out a 4xx, and then leaves out what its reader may no longer see", async () => {
    const { review, pass, mails, server, run } = await withMail();
    server.refusing = 451;
    await review("team", "crew");
    await pass();
    await run([{ type: "setOwner", role: "crew", user: "anna", owner: false }]);
    server.refusing = undefined;
    await pass(20_000);
    expect(mails).toHaveLength(1);
    expect(mails[0].text).toContain("team");
    expect(mails[0].text).not.toContain("crew");
  });

  test("is given up at a 5xx", async () => {
    const { review, pass, mails, server, channel } = await withMail();
    server.refusing = 550;
    await review("team");
    await pass();
    server.refusing = undefined;
    await pass(HOUR);
    expect(mails).toEqual([]);
    expect((await channel()).stuck).toMatchObject([
      { reader: "anna", nextAt: null, problem: expect.stringContaining("550") },
    ]);
  });

  test("tells a member once that their membership ends, and a user that their password was changed", async () => {
    const { run, sql, pass, mails, time } = await withMail();
    await run([{ type: "addMember", role: "team", user: "boris", until: time.now + 5 * DAY }]);
    for (const wait of [DAY, DAY, MINUTE, DAY, MINUTE]) await pass(wait);
    await sql("ALTER USER anna SET PASSWORD 'passwd2'");
    await pass();
    expect(mails.map(({ recipients, subject }) => `${recipients} ${subject}`)).toEqual([
      expect.stringMatching(/^boris@example.com .*The membership of boris in team ends on Jan 9, 2027/),
      expect.stringMatching(/^anna@example.com .*The password of anna was changed/),
    ]);
  });

  test("carries a password link that neither its issuer nor the queue ever holds, unless it was replaced", async () => {
    const { as, sql, pass, mails, env, runtime, time } = await withMail();
    await sql("CREATE USER carol 'passwd1'");
    const issued = await issueLinks(await as("root"), ["anna", "boris", "carol"], SITE, "page", true);
    expect([issued.mailed, issued.links.map(({ user }) => user)]).toEqual([["anna", "boris"], ["carol"]]);
    const queued = JSON.stringify((await dump(env)).Notification);
    time.now += 1;
    await issueLinks(await as("root"), ["boris"], SITE, "page");
    await pass();
    expect(mails.map(({ recipients }) => recipients)).toEqual([["anna@example.com"]]);
    const [, token] = /set-password#(\S+)/.exec(mails[0].text);
    expect((await describeLink(runtime, token)).user).toBe("anna");
    expect(queued).not.toContain(token);
  });
});
