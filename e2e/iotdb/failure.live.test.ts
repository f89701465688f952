import { expect, onTestFinished, test } from "vitest";
import { say } from "@/lib/i18n/messages";
import { serverStatus } from "@/lib/services/server/status";
import { signIn } from "@/lib/services/account/sign-in";
import { refusalOf, scratchDir } from "../support/installation";
import { startServer } from "../support/server";
import { settingsFor } from "../support/iotdb/direct";
import { changeHistory, expectMirrored, listingsOf } from "../support/iotdb/listings";
import { emptyIotdb, openConnected } from "../support/iotdb/live";
import { proxyTo } from "../support/iotdb/proxy";

const STAGE = `CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.a.**, root.a.b TO USER anna`;
const anna = { kind: "user", name: "anna" };

// A revoke that wipes a narrower grant, which is given again; a role; and a membership with an end time.
const CHANGE = [
  { type: "ungrant", holder: anna, privileges: ["READ_DATA"], paths: ["root.a.**"] },
  { type: "createRole", role: "crew" },
  { type: "addMember", role: "crew", user: "anna", until: Date.parse("2030-01-01") },
];
const BACK = [
  { type: "dropRole", role: "crew" },
  { type: "grant", holder: anna, privileges: ["READ_DATA"], paths: ["root.a.**"], grantOption: false },
];

async function behindProxy(stage = STAGE) {
  const iotdb = await emptyIotdb();
  await iotdb.sql(stage);
  const proxy = await proxyTo(iotdb.url);
  onTestFinished(proxy.stop);
  return { iotdb, proxy };
}

test.each([false, true])(
  "cut at each step (and staying down: %s), a change ends whole, not at all, or with only its revoke",
  async (staysDown) => {
    const { iotdb, proxy } = await behindProxy();
    const installation = await openConnected(proxy);
    const { run, runtime, compare } = installation;
    const steps = new Map<string, [moment: string, sql: string, afterSending: boolean]>();
    // The same listing is asked for before sending and after, and listings overlap: so a step is known by what it is.
    const watch = (onStep) => {
      let sending = false;
      proxy.at = (moment, sql) => onStep(moment, sql, (sending ||= !/^(LIST|SHOW)/.test(sql)));
    };
    const nothing = await listingsOf(iotdb.sql);
    watch((...step) => /^SHOW/.test(step[1]) || steps.set(step.join(), step));
    await run(CHANGE);
    proxy.at = undefined;
    const outcomes = {
      nothing,
      whole: await listingsOf(iotdb.sql),
      revoked: nothing.filter((line) => !line.includes("root.a.**")),
    };
    await run(BACK);

    const endings = new Set();
    for (const step of steps.keys()) {
      let wasCut = false;
      watch((...seen) => !wasCut && seen.join() === step && (wasCut = true) && proxy.cut(staysDown));
      const refusal = await refusalOf(() => run(CHANGE));
      Object.assign(proxy, { at: undefined, isDown: false });
      expect([wasCut, await compare()], step).toEqual([true, 0]);

      const listed = await expectMirrored(installation, iotdb, step);
      const outcome = Object.keys(outcomes).find((key) => outcomes[key].join() === listed.join());
      const until = runtime.ledger.state.roles.get("crew")?.members.get("anna").until;
      expect([until, (await changeHistory(installation)).at(-1).outcome], step).toEqual(
        outcome === "whole" ? [CHANGE[2].until, "done"] : [undefined, "refused"],
      );
      endings.add(`${refusal?.key.split(".").at(-1) ?? "done"}, ${outcome}`);
      if (outcome !== "nothing") await run(BACK.slice(outcome === "whole" ? 0 : 1));
    }
    expect([...endings].sort()).toEqual(
      staysDown
        ? ["changeDown, nothing", "vanished, nothing", "vanished, revoked", "vanished, whole"]
        : ["done, whole"],
    );
  },
  240_000,
);

test.each([
  ["request", "passwd1"],
  ["reply", "Better-1"],
])("when a new password's %s is always lost, the console finds out that it is %s", async (moment, inForce) => {
  const { iotdb, proxy } = await behindProxy();
  const { sql, logged } = await openConnected(proxy);
  proxy.at = (now, statement) => now === moment && statement.startsWith("ALTER") && proxy.cut();
  const refusal = await refusalOf(() => sql("ALTER USER anna SET PASSWORD 'Better-1'"));
  expect([refusal === undefined, await iotdb.admits("anna", inForce)]).toEqual([inForce === "Better-1", true]);
  expect(JSON.stringify([refusal, logged])).not.toContain("Better");
});

test("a statement that the server refuses midway takes the earlier ones back", async () => {
  const { iotdb, proxy } = await behindProxy(`${STAGE}; CREATE USER bert 'passwd1'`);
  const installation = await openConnected(proxy);
  const before = await listingsOf(iotdb.sql);
  proxy.at = (moment, sql) =>
    moment === "request" && sql.endsWith("`bert`") && /^GRANT/.test(sql) && iotdb.sql("DROP USER bert");
  const refusal = await refusalOf(() =>
    installation.run([...CHANGE, { type: "addMember", role: "crew", user: "bert" }]),
  );
  expect(say(refusal)).toMatch(/^IoTDB refused GRANT ROLE crew TO bert \(804 \w.*nothing has changed/);
  await installation.compare();
  expect(await expectMirrored(installation, iotdb)).toEqual(before.filter((line) => line !== "USER bert"));
});

test("while the server is down, people can look but neither change nor sign in", async () => {
  const { proxy } = await behindProxy();
  const { sql, as, runtime, compare, time } = await openConnected(proxy);
  const comparedAt = time.now;
  proxy.cut(true);
  time.now += 60_000;
  expect(say(await refusalOf(() => sql("CREATE ROLE crew")))).toMatch(/^Nothing was changed: the IoTDB server at 127/);
  const entering = await refusalOf(() =>
    signIn(runtime, { user: "anna", password: "passwd1" }, { address: null }, "api"),
  );
  expect([entering.code, entering.values]).toEqual([503, {}]);
  expect(await sql("LIST PRIVILEGES OF USER anna", "anna")).toHaveLength(2);
  expect((await refusalOf(() => runtime.backend.schema.below("root"))).code).toBe(503);
  expect((await refusalOf(compare)).code).toBe(503);
  expect(await serverStatus(await as("anna"))).toMatchObject({ comparedAt, problem: { code: 503 } });
  proxy.isDown = false;
  await compare();
  expect(await serverStatus(await as("anna"))).toMatchObject({ comparedAt: time.now, problem: null });
});

test("a console killed midway settles the change at its next start", async () => {
  const { iotdb, proxy } = await behindProxy(`${STAGE}; GRANT READ_DATA ON root.c TO USER anna WITH GRANT OPTION`);
  const env = { ...settingsFor(proxy.url), GRANTREE_DATA_DIR: scratchDir() };
  async function killedAt(last: RegExp, work) {
    const server = await startServer(env);
    onTestFinished(() => server.stop("SIGKILL"));
    proxy.at = (moment, sql) => moment === "reply" && last.test(sql) && server.stop("SIGKILL");
    await expect(work(server)).rejects.toThrow("fetch failed");
    proxy.at = undefined;
    return openConnected(proxy, env);
  }

  const before = await listingsOf(iotdb.sql);
  const file = { version: 1, users: [{ name: "anna", grants: [{ privilege: "READ_DATA", path: "root.a.b" }] }] };
  const half = await killedAt(/^REVOKE/, (server) => server.call("POST", "imports?name=a.json&apply=true", file));
  expect(await expectMirrored(half, iotdb)).toEqual(before.filter((line) => !/root\.(a\.\*\*|c) /.test(line)));
  expect((await changeHistory(half)).at(-1).refusal.key).toBe("server.refusal.interrupted");

  const whole = await killedAt(/^CREATE USER/, (server) => server.sql("CREATE USER bert 'Secret-1'"));
  expect(await expectMirrored(whole, iotdb)).toContain("USER bert");
  expect((await changeHistory(whole)).at(-1)).toMatchObject({ origin: "statement", actor: "root", outcome: "done" });
}, 240_000);
