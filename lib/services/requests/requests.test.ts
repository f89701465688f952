import { expect, onTestFinished, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { startMailServer } from "@/e2e/support/mail";
import { DAY, HOUR } from "@/lib/core/model/time";
import { execute } from "../changes/execute";
import { notificationJobs } from "../notifications/jobs";
import { suspensionProposal } from "../people/suspension";
import { VIEWS } from "../views";
import { ask, leavingProposal, withdraw } from "./ask";
import { approve, deny, previewApproval } from "./decide";

const limit = (value, name = "team") => ({
  type: "setAttribute",
  holder: { kind: "role", name },
  name: "requestable",
  value,
});

async function withTeam(env = {}) {
  const installation = await openInstallation(env);
  const { as, run, sql } = installation;
  await run(["anna", "lead", "clerk"].map((user) => ({ type: "createUser", user, password: null })));
  await sql("CREATE ROLE team; GRANT READ_DATA ON root.a.** TO ROLE team; GRANT MANAGE_ROLE ON root.** TO USER clerk");
  await run([
    limit("30"),
    { type: "setOwner", role: "team", user: "lead", owner: true },
    { type: "setOwnersMayAdd", role: "team", allowed: true },
  ]);
  const why = async (work) => (await refusalOf(work))?.key.split(".").at(-1);
  return {
    ...installation,
    why,
    asks: async (given = {}, user = "anna") =>
      ask(await as(user), { role: "team", reason: "A fault", ...given }, "page"),
    approves: async (id, by = "lead", expected?) => approve(await as(by), { id, expected }),
    stateOf: async (id) => (await VIEWS.request(await as("root"), { id })).state,
    until: async () => (await as("anna")).state.requireRole("team").members.get("anna")?.until,
    async waitsFor() {
      const users = [];
      for (const user of ["anna", "lead", "clerk", "root"])
        if ((await VIEWS.viewer(await as(user), {})).waitingRequests) users.push(user);
      return users;
    },
  };
}

test("an approval is the approver's own change, and its time counts from then", async () => {
  const { asks, approves, as, time, allowed, until, stateOf, waitsFor } = await withTeam();
  const id = await asks({ days: 2 });
  expect(await waitsFor()).toEqual(["lead"]);
  const { fingerprint, statements } = await previewApproval(await as("lead"), { id });
  expect(statements[0]).toBe("GRANT ROLE team TO anna");
  time.now += HOUR;
  await approves(id, "lead", fingerprint);
  expect([await until(), await stateOf(id), await waitsFor()]).toEqual([time.now + 2 * DAY, "approved", []]);
  const { entries } = await VIEWS.history(await as("anna"), {});
  expect(entries.slice(0, 2)).toMatchObject([
    { actor: "lead", origin: "request", about: { request: id } },
    { actor: "anna", event: "requestMade" },
  ]);
  expect(await allowed("anna", "READ_DATA", "root.a.b")).toBe(true);
  time.now += 2 * DAY;
  expect(await allowed("anna", "READ_DATA", "root.a.b")).toBe(false);
});

test("what cannot be asked for is refused, and a closed role like one that does not exist", async () => {
  const { asks, why, sql } = await withTeam();
  await sql("CREATE ROLE closed; GRANT ROLE team TO clerk");
  expect(await why(() => asks({ role: "closed" }))).toBe("notRequestable");
  expect(await why(() => asks({ role: "absent" }))).toBe("notRequestable");
  expect(await why(() => asks({ days: 31 }))).toBe("tooLong");
  expect(await why(() => asks({ reason: "" }))).toBe("noReason");
  expect(await why(() => asks({}, "clerk"))).toBe("heldAlready");
  expect((await Promise.all([why(asks), why(asks)])).sort()).toEqual(["alreadyOpen", undefined]);
});

test("it is decided by the rights of that moment, once, and never by whoever asked", async () => {
  const { asks, approves, why, run, as, waitsFor } = await withTeam();
  for (const user of ["lead", "clerk"])
    expect(await why(async () => approves(await asks({}, user), user))).toBe("ownRequest");
  const id = await asks();
  await run([{ type: "setOwnersMayAdd", role: "team", allowed: false }]);
  expect(await why(() => approves(id))).toBe("unseen");
  expect(await waitsFor()).toEqual(["clerk", "root"]);
  const both = [why(() => approves(id, "clerk")), why(async () => deny(await as("root"), { id }, "page"))];
  expect((await Promise.all(both)).sort()).toEqual(["closed", undefined]);
});

test("a limit that was lowered holds, and makes a preview stale", async () => {
  const { asks, approves, why, run, as, until, time } = await withTeam();
  const id = await asks();
  const { fingerprint } = await previewApproval(await as("lead"), { id });
  await run([limit("3")]);
  expect(await why(() => approves(id, "lead", fingerprint))).toBe("previewStale");
  await approves(id);
  expect(await until()).toBe(time.now + 3 * DAY);
});

test("an approval never shortens what was given meanwhile, nor lets it be left", async () => {
  const { asks, approves, sql, until, stateOf, why, as } = await withTeam();
  const id = await asks();
  await sql("GRANT ROLE team TO anna");
  await approves(id);
  expect([await until(), await stateOf(id)]).toEqual([null, "approved"]);
  const anna = await as("anna");
  expect(await why(() => execute(anna, leavingProposal(anna, "team", "page")))).toBe("notAskedFor");
});

test("an extension falls to those who manage roles, and the member can leave early", async () => {
  const { asks, approves, why, time, until, waitsFor, as, sql } = await withTeam();
  const leave = async () => execute(await as("anna"), leavingProposal(await as("anna"), "team", "page"));
  await approves(await asks({ days: 2 }));
  time.now += DAY;
  const id = await asks();
  expect([await waitsFor(), await why(() => approves(id))]).toEqual([["clerk", "root"], "onlyAdmins"]);
  await approves(id, "clerk");
  expect(await until()).toBe(time.now + 30 * DAY);
  await leave();
  expect(await until()).toBeUndefined();
  time.now += DAY;
  await sql("GRANT ROLE team TO anna");
  expect(await why(leave)).toBe("notAskedFor");
});

test.each([
  ["withdrawn", "it is withdrawn", async ({ as }, id) => withdraw(await as("anna"), id, "page")],
  ["denied", "it is denied", async ({ as }, id) => deny(await as("lead"), { id }, "page")],
  ["lapsed", "7 days pass", ({ time }) => (time.now += 7 * DAY)],
  ["lapsed", "the role is closed and opened again", ({ run }) => run([limit(null)]).then(() => run([limit("30")]))],
  ["lapsed", "the role has a namesake", ({ sql }) => sql("DROP ROLE team; CREATE ROLE team")],
  ["lapsed", "the user has a namesake", ({ sql }) => sql("DROP USER anna; CREATE USER anna 'passwd1'")],
  [
    "lapsed",
    "the user is suspended",
    async ({ as }) => execute(await as("root"), suspensionProposal(["anna"], "page")),
  ],
])("it stays on record as %s when %s", async (state, _when, end) => {
  const team = await withTeam();
  const id = await team.asks();
  await end(team, id);
  expect([await team.stateOf(id), await team.why(() => team.approves(id, "root"))]).toEqual([state, "closed"]);
  expect([await team.until(), await team.waitsFor()]).toEqual([undefined, []]);
});

test("the mail goes to whoever decides and back, and a reason stays a quotation in its body", async () => {
  const server = await startMailServer();
  onTestFinished(server.close);
  const { asks, as, run, runtime, time } = await withTeam({
    ...server.env,
    GRANTREE_PUBLIC_URL: "https://g.example.com",
  });
  await run(
    ["anna", "lead", "clerk"].map((name) => ({
      ...limit(`${name}@example.com`),
      holder: { kind: "user", name },
      name: "email",
    })),
  );
  const id = await asks({ reason: "<b>Now</b>\r\nBcc: x@example.com\n\nhttps://elsewhere.example.com" });
  const send = async () => {
    time.now += 5000;
    for (const job of notificationJobs(runtime.settings)) await job.run(runtime);
  };
  await send();
  await deny(await as("lead"), { id, note: "Ask next week" }, "page");
  await send();
  expect(server.mails.map(({ recipients, text }) => [recipients, text.trim().split("\n")])).toEqual([
    [
      ["lead@example.com"],
      [
        "anna asks for the role team, for 30 days.",
        "> <b>Now</b>",
        "> Bcc: x@example.com",
        "> https://elsewhere.example.com",
        `https://g.example.com/requests/${id}`,
      ],
    ],
    [
      ["anna@example.com"],
      [
        "lead has denied the request of anna for the role team.",
        "> Ask next week",
        `https://g.example.com/requests/${id}`,
      ],
    ],
  ]);
});

test("a mail names who decided in full, and never by the full name of a later namesake", async () => {
  const server = await startMailServer();
  onTestFinished(server.close);
  const { asks, as, run, runtime, time } = await withTeam({
    ...server.env,
    GRANTREE_PUBLIC_URL: "https://g.example.com",
  });
  const set = (user, name, value) => ({ ...limit(value), holder: { kind: "user", name: user }, name });
  await run([set("anna", "email", "anna@example.com"), set("lead", "fullName", "Lena Ott")]);
  for (const meanwhile of [
    [],
    [
      { type: "dropUser", user: "lead" },
      { type: "createUser", user: "lead", password: null },
      set("lead", "fullName", "Other"),
    ],
  ]) {
    await deny(await as("lead"), { id: await asks(), note: "" }, "page");
    time.now += 5000;
    for (const command of meanwhile) await run([command]);
    for (const job of notificationJobs(runtime.settings)) await job.run(runtime);
    time.now += 3_600_000;
  }
  expect(server.mails.map(({ text }) => text.split(" has denied")[0])).toEqual(["Lena Ott (lead)", "lead"]);
});
