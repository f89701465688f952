import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { listHistory } from "../history/list";
import { refuse } from "@/lib/runtime/reasons";
import { listEndings, sweepEndings } from "./endings";

const DAY = 86_400_000;

/** The guards' stage, where `target` leaves `team` in a day and `member` in two. */
async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const { run, time, as } = installation;
  await run([
    { type: "setUntil", role: "team", user: "target", until: time.now + DAY },
    { type: "setUntil", role: "team", user: "member", until: time.now + 2 * DAY },
  ]);
  const expiries = async () =>
    (await listHistory(await as("root"), { limit: 20 })).entries
      .filter(({ origin }) => origin === "expiry")
      .map(({ actor, outcome, statements }) => `${actor} ${outcome} ${statements.join()}`);
  return { ...installation, expiries };
}

test("a membership stops counting at its instant, though nothing has run, and after a restart", async () => {
  const { env, time, allowed, runtime } = await staged();
  time.now += DAY - 1;
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(true);
  await runtime.close();
  time.now += 1;
  const restarted = await openInstallation(env, time);
  expect(await restarted.allowed("target", "READ_DATA", "root.a.b")).toBe(false);
  expect(await restarted.sql("LIST USER OF ROLE team", "owner")).toEqual([["member"]]);
});

test("the sweep puts it into history once, in nobody's name", async () => {
  const { runtime, time, expiries } = await staged();
  time.now += DAY;
  await sweepEndings.run(runtime);
  await sweepEndings.run(runtime);
  expect(await expiries()).toEqual(["null done REVOKE ROLE team FROM target"]);
});

test("one that fails blocks no other, is overdue, is recorded once and is tried again", async () => {
  const { runtime, time, as, expiries } = await staged();
  const { backend } = runtime;
  const carryOut = (caller, proposal) =>
    proposal.commands.some(({ user }) => user === "target")
      ? Promise.reject(refuse("failed", { id: "" }))
      : backend.carryOut(caller, proposal);
  const failing = { ...runtime, backend: { ...backend, mode: "connected", carryOut } };
  time.now += 2 * DAY;
  await sweepEndings.run(failing);
  await sweepEndings.run(failing);
  const endings = listEndings({ ...(await as("owner")), runtime: failing }, { days: 1, page: 1 });
  expect(endings).toMatchObject({ overdue: 1, rows: [{ user: "target", isOverdue: true, mayChange: false }] });
  await sweepEndings.run(runtime);
  expect(await expiries()).toEqual([
    "null done REVOKE ROLE team FROM target",
    "null done REVOKE ROLE team FROM member",
    "null refused REVOKE ROLE team FROM target",
  ]);
});

test("those ending soon are listed for whoever may see them, soonest first", async () => {
  const { as } = await staged();
  const seenBy = async (reader, days = 30) =>
    listEndings(await as(reader), { days, page: 1 }).rows.map(({ user }) => user);
  expect(await seenBy("owner")).toEqual(["target", "member"]);
  expect(await seenBy("user_admin", 1)).toEqual(["target"]);
  expect(await seenBy("member")).toEqual(["member"]);
  expect(await seenBy("role_admin")).toEqual([]);
});

test("an owner cannot get round an end time by removing and adding again, before it or after", async () => {
  const { run, sql, time, runtime, allowed } = await staged();
  await run([{ type: "setOwnersMayAdd", role: "team", allowed: true }]);
  const target = { role: "team", user: "target" };
  const keyOf = async (...commands) => (await refusalOf(() => run(commands, "owner")))?.key;
  const extending = "core.refusal.ownerExtends";
  expect(await keyOf({ type: "setUntil", ...target, until: null })).toBe(extending);
  expect(
    await keyOf({ type: "removeMember", ...target }, { type: "addMember", ...target, until: time.now + 9 * DAY }),
  ).toBe(extending);
  expect(await keyOf({ type: "addMember", role: "team", user: "owner" })).toBe("core.refusal.ownerAddsSelf");

  await sql("REVOKE ROLE team FROM target; GRANT ROLE team TO target", "owner");
  time.now += DAY;
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(false);
  expect(await keyOf({ type: "addMember", ...target })).toBe(extending);
  await sweepEndings.run(runtime);
  expect(await keyOf({ type: "addMember", ...target })).toBe(extending);
  await sql("GRANT ROLE team TO target", "role_admin");
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(true);
});

test("owning a role gives none of its privileges, and nothing about other roles or users", async () => {
  const { sql, allowed } = await staged();
  await sql("CREATE ROLE other; GRANT ROLE other TO target");
  expect(await allowed("owner", "READ_DATA", "root.a.b")).toBe(false);
  expect(await sql("LIST PRIVILEGES OF ROLE team", "owner")).toEqual([["team", "root.a.**", "READ_DATA", false]]);
  const beyond = [
    "LIST USER OF ROLE other",
    "LIST PRIVILEGES OF ROLE other",
    "REVOKE ROLE other FROM target",
    "LIST ROLE",
  ];
  for (const statement of [
    ...beyond,
    "LIST ROLE OF USER target",
    "LIST PRIVILEGES OF USER target",
    "GRANT ROLE team TO plain",
  ]) {
    expect(await refusalOf(() => sql(statement, "owner")), statement).toMatchObject({ code: 803 });
  }
});
