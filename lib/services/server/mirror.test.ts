import { describe, expect, test } from "vitest";
import { changeHistory, expectMirrored } from "@/e2e/support/iotdb/listings";
import { openConnected, openUncompared } from "@/e2e/support/iotdb/live";
import { DIALECTS } from "@/e2e/support/iotdb/script-words";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { say } from "@/lib/i18n/messages";
import { execute } from "../changes/execute";
import { refuse } from "@/lib/runtime/reasons";
import { runIfDue } from "@/lib/runtime/jobs";
import { signIn } from "../account/sign-in";
import { serverStatus } from "./status";

const PEOPLE =
  "CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna; GRANT READ ON root.a TO ROLE crew";

/** Holds up the first statement that matches, and resolves with the way to let it go. */
const holdUp = (iotdb, pattern: RegExp, answer = (_run) => undefined) =>
  new Promise<() => void>((reached) => {
    iotdb.override = (sql, run) => {
      if (!pattern.test(sql)) return undefined;
      iotdb.override = undefined;
      const reply = answer(run);
      return new Promise((resolve) => reached(() => resolve(reply)));
    };
  });

const statusOf = async ({ as }) => serverStatus(await as("root"));
const withoutServer = (env) => Object.fromEntries(Object.entries(env).filter(([name]) => !name.includes("IOTDB")));

describe.each(DIALECTS)("on %s", (dialect) => {
  async function serverWith(script = PEOPLE) {
    const iotdb = await scriptedIotdb({ dialect });
    await iotdb.sql(script);
    return iotdb;
  }

  test("a console with users of its own, or with another server, stops and changes neither side", async () => {
    const [iotdb, other] = [await serverWith(), await serverWith("CREATE ROLE elsewhere")];
    const alone = await openInstallation();
    await alone.sql("CREATE USER local 'passwd1'");
    expect(say(await refusalOf(() => openConnected(iotdb, alone.env)))).toMatch(/holds 1 user and 0 roles of its own/);
    expect(await alone.runtime.backend.verifyPassword("local", "passwd1")).toBeDefined();

    const mirror = await openConnected(iotdb);
    const data = withoutServer(mirror.env);
    expect((await refusalOf(() => openConnected(other, data))).key).toMatch(/otherServer/);
    expect((await refusalOf(() => openInstallation(data))).key).toMatch(/mirrorsServer/);
    await expectMirrored(mirror, iotdb);

    other.clusterId = iotdb.clusterId;
    expect(await refusalOf(() => openUncompared(other, data)), "the same cluster at a new address").toBeUndefined();
  });

  test("a console that was standalone but empty forgets its own password and sign-ins", async () => {
    const alone = await openInstallation({ GRANTREE_ROOT_PASSWORD: "local-1" });
    await signIn(alone.runtime, { user: "root", password: "local-1" }, { address: null }, "api");
    const { store } = (await openConnected(await serverWith(), alone.env)).runtime;
    expect([await store.read.password.count(), await store.read.session.count()]).toEqual([0, 0]);
  });

  test("people sign in and work while the first read is running, which shows its progress", async () => {
    const iotdb = await serverWith(`${PEOPLE}; CREATE USER slow 'passwd1'`);
    const installation = await openUncompared(iotdb);
    const [held, reading] = [holdUp(iotdb, /`slow`/), installation.compare()];
    const release = await held;
    expect(await statusOf(installation)).toMatchObject({ comparedAt: null, progress: { done: 0, total: 4 } });
    await signIn(installation.runtime, { user: "anna", password: "passwd1" }, { address: null }, "api");
    expect(await installation.allowed("anna", "READ_DATA", "root.a")).toBe(true);
    await installation.sql("GRANT WRITE ON root.b TO USER anna");
    release();
    await reading;
    await expectMirrored(installation, iotdb);
    expect(await statusOf(installation)).toMatchObject({ comparedAt: installation.time.now, progress: null });
  });

  test("a server of several steps' worth of users is adopted whole", async () => {
    const iotdb = await serverWith();
    for (let i = 0; i < 1001; i++) {
      for (const sql of [`CREATE USER user${i} 'passwd1'`, `GRANT ROLE crew TO user${i}`])
        iotdb.script.run("root", sql);
    }
    const { sql, compare } = await openConnected(iotdb);
    expect(await sql("LIST USER OF ROLE crew")).toHaveLength(1002);
    expect(await compare()).toBe(0);
  });

  test.each([
    ["an empty list", /^LIST (USER|ROLE)$/, (sql) => ({ code: 200, columns: [sql.slice(5)], rows: [] })],
    ["a refusal", /`anna`/, () => ({ code: 305, message: "Internal error" })],
    ["an answer without columns", /OF ROLE/, () => ({ code: 200 })],
  ])("%s from the server takes nothing out of the mirror", async (_, pattern, answer) => {
    const iotdb = await serverWith();
    const installation = await openConnected(iotdb);
    iotdb.override = (sql) => (pattern.test(sql) ? answer(sql) : undefined);
    await refusalOf(installation.compare);
    iotdb.override = undefined;
    await expectMirrored(installation, iotdb);
  });

  test("another cluster that turns up at the same address is not mirrored", async () => {
    const iotdb = await serverWith();
    const installation = await openConnected(iotdb);
    await iotdb.sql("DROP USER anna; DROP ROLE crew");
    iotdb.clusterId = "reinstalled";
    iotdb.hangUp();
    expect((await refusalOf(installation.compare)).key).toMatch(/otherServer/);
    expect((await statusOf(installation)).problem.key).toMatch(/otherServer/);
    expect((await refusalOf(() => installation.runtime.backend.verifyPassword("root", "root"))).code).toBe(503);
    expect(await installation.sql("LIST USER OF ROLE crew")).toEqual([["anna"]]);
  });

  test("the job compares when it is due, and tells every instance when the server is gone", async () => {
    const iotdb = await serverWith();
    const first = await openConnected(iotdb);
    const second = await openUncompared(iotdb, first.env, first.time);
    const tick = (seconds) => (
      (first.time.now += seconds * 1000),
      runIfDue(first.runtime, first.runtime.backend.jobs[0])
    );
    await iotdb.sql("CREATE ROLE later");
    await tick(59);
    expect(await second.sql("LIST ROLE")).toEqual([["crew"]]);
    await tick(5);
    await expect.poll(async () => (await statusOf(second)).comparedAt).toBe(first.time.now);
    expect(await second.sql("LIST ROLE")).toEqual([["crew"], ["later"]]);
    iotdb.stop();
    await tick(5);
    expect((await statusOf(second)).problem.key).toMatch(/unreachable/);

    const restarted = await openUncompared(iotdb, first.env);
    expect(await restarted.allowed("anna", "READ_DATA", "root.a")).toBe(true);
    expect((await refusalOf(() => openUncompared(iotdb))).key, "a new console has nothing to show").toMatch(
      /unreachable/,
    );
  });

  test("a poll on one instance does not take another's half-sent change for an outside one", async () => {
    const iotdb = await serverWith();
    const first = await openConnected(iotdb);
    const second = await openUncompared(iotdb, first.env);
    const held = holdUp(iotdb, /^GRANT ROLE/);
    const changing = first.run([
      { type: "createRole", role: "fresh" },
      { type: "addMember", role: "fresh", user: "anna" },
    ]);
    const release = await held;
    const [polled, polling] = [holdUp(iotdb, /^LIST USER OF ROLE `fresh`/), second.compare()];
    (await polled)();
    release();
    await changing;
    expect(await polling).toBe(0);
    expect((await changeHistory(second)).slice(1)).toMatchObject([{ actor: "root", outcome: "done" }]);
    await expectMirrored(second, iotdb);
  });

  test("a poll does not undo a newer change with what it read before", async () => {
    const iotdb = await serverWith();
    const first = await openConnected(iotdb);
    const second = await openUncompared(iotdb, first.env);
    const held = holdUp(iotdb, /PRIVILEGES OF ROLE/, (run) => run());
    const polling = second.compare();
    const release = await held;
    await first.sql("REVOKE READ ON root.a FROM ROLE crew");
    expect(await second.allowed("anna", "READ_DATA", "root.a")).toBe(false);
    release();
    expect(await polling).toBe(0);
    await expectMirrored(second, iotdb);
  });

  test("changes from two instances at once are made one after the other", async () => {
    const iotdb = await serverWith();
    const first = await openConnected(iotdb);
    const second = await openUncompared(iotdb, first.env);
    const refusals = await Promise.all(
      [first, second, first, second].flatMap(({ sql }, i) =>
        ["CREATE ROLE once", `GRANT READ ON root.p${i} TO USER anna`].map((each) => refusalOf(() => sql(each))),
      ),
    );
    expect(refusals.flatMap((each) => each?.code ?? [])).toEqual([809, 809, 809]);
    expect((await changeHistory(first)).slice(1).filter(({ origin }) => origin === "outside")).toEqual([]);
    await expectMirrored(first, iotdb);
  });

  test("what the server refuses midway is put back, but for what was dropped", async () => {
    const iotdb = await serverWith(`${PEOPLE}; CREATE USER bert 'passwd1'`);
    const installation = await openConnected(iotdb);
    iotdb.override = (sql) => (sql.startsWith("ALTER") ? { code: 820, message: `Weak: ${sql}` } : undefined);
    const refusal = await refusalOf(() =>
      installation.run([
        { type: "setPassword", user: "anna", password: "Secret-1" },
        { type: "dropUser", user: "bert" },
        { type: "removeMember", role: "crew", user: "anna" },
      ]),
    );
    expect(say(refusal)).toMatch(
      /^IoTDB refused ALTER USER anna .* \(820\)\..* is in force: DROP USER bert\. All else/,
    );
    expect(await expectMirrored(installation, iotdb)).toContain("anna IN crew");
    const history = await changeHistory(installation);
    expect(history.slice(1)).toMatchObject([{ actor: "root", items: ["remove user bert"] }, { outcome: "refused" }]);
    expect(JSON.stringify([history, installation.logged])).not.toContain("Secret-1");
  });

  test("a change that the server confirms but does not list is not done", async () => {
    const iotdb = await serverWith();
    const installation = await openConnected(iotdb);
    iotdb.override = (sql) => (sql.startsWith("REVOKE") ? { code: 200 } : undefined);
    expect(say(await refusalOf(() => installation.sql("REVOKE ROLE crew FROM anna")))).toMatch(/but does not list it/);
    expect(await expectMirrored(installation, iotdb)).toContain("anna IN crew");
  });

  test("a change is put back when what goes alongside it is refused", async () => {
    const iotdb = await serverWith();
    const installation = await openConnected(iotdb);
    const proposal = { commands: [{ type: "removeMember", role: "crew", user: "anna" }], origin: "review" };
    const alongside = () => Promise.reject(refuse("previewStale"));
    expect((await refusalOf(async () => execute(await installation.as("root"), { ...proposal, alongside }))).code).toBe(
      409,
    );
    expect(await expectMirrored(installation, iotdb)).toContain("anna IN crew");
  });
});
