import { expect, onTestFinished, test } from "vitest";
import { dump, runSql } from "../support/dump";
import { emptyPlace } from "../support/place";
import { startRelay } from "../support/proxies";
import { DATABASES, hasPostgres, serve } from "../support/processes";

test.for(DATABASES)("instances on $database start together and act as one", async ({ database, skip }, context) => {
  context.skip(skip, "needs PostgreSQL");
  const env = await emptyPlace(database);
  const all = await Promise.all([serve(env), serve(env), serve(env)]);
  const [one, two, three] = all;
  await one.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");

  for (const [i, writer] of all.entries()) {
    const verdicts = () => Promise.all(all.map((each) => each.allowed("anna", "READ_DATA", `root.d${i}.s`)));
    await writer.sql(`GRANT READ_DATA ON root.d${i}.** TO ROLE crew`);
    expect(await verdicts()).toEqual([true, true, true]);
    await writer.sql(`REVOKE READ_DATA ON root.d${i}.** FROM ROLE crew`);
    expect(await verdicts()).toEqual([false, false, false]);
  }

  await Promise.all(Array.from({ length: 90 }, (_, i) => all[i % 3].sql(`CREATE ROLE role${i}`)));
  for (const each of all) expect(await each.sql("LIST ROLE")).toHaveLength(91);

  const token = await one.token("anna");
  const ask = (each) => each.send("POST", "statements", { sql: "LIST ROLE OF USER anna" }, token);
  expect((await ask(two)).body.rows).toEqual([["crew"]]);
  await three.send("DELETE", "sessions", undefined, token);
  expect((await ask(one)).status).toBe(401);

  const guess = (i) => all[i % 3].send("POST", "sessions", { user: "anna", password: "wrong" });
  for (let i = 0; i < 10; i++) expect((await guess(i)).status).toBe(401);
  for (let i = 0; i < 3; i++) expect((await guess(i)).status).toBe(429);
});

test.skipIf(!hasPostgres)("a membership that has ended is taken away once, by one of the instances", async () => {
  const env = await emptyPlace("postgresql");
  const first = await serve(env);
  await first.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  await first.stop();
  await runSql(env, `UPDATE "Membership" SET "until" = '2020-01-01'; DELETE FROM "Job"`);
  const all = await Promise.all([serve(env), serve(env)]);
  await expect.poll(async () => (await dump(env)).Membership).toEqual([]);
  await Promise.all(all.map((each) => each.stop()));
  expect((await dump(env)).HistoryEntry.filter(({ origin }) => origin === "expiry")).toMatchObject([
    { outcome: "done" },
  ]);
});

test.skipIf(!hasPostgres)("a lost database refuses, never allows, and is found again", async () => {
  const env = await emptyPlace("postgresql");
  const relay = await startRelay(env.DATABASE_URL);
  onTestFinished(relay.stop);
  const metricsToken = "a-token-for-metrics";
  const [server, other] = await Promise.all([
    serve({ ...env, DATABASE_URL: relay.url, GRANTREE_METRICS_TOKEN: metricsToken }),
    serve(env),
  ]);
  await server.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.ln.** TO USER anna");
  const health = async () => (await server.send("GET", "health")).status;
  const check = () => server.call("POST", "check", { user: "anna", privilege: "READ_DATA", paths: ["root.ln.a"] });
  async function mend() {
    relay.set("up");
    await expect.poll(health).toBe(200);
  }
  expect((await check()).body.allowed).toBe(true);

  relay.cutAt('"HistoryItem"');
  expect((await server.call("POST", "statements", { sql: "CREATE ROLE half" })).status).toBe(500);
  await other.sql("REVOKE READ_DATA ON root.ln.** FROM USER anna");
  expect((await check()).body).toEqual({ code: 503, message: expect.stringContaining("cannot reach its database") });
  expect((await server.send("POST", "sessions", { user: "anna", password: "passwd1" })).status).toBe(503);
  expect(await health()).toBe(503);
  const metrics = await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${metricsToken}` } });
  expect(await metrics.text()).toContain("grantree_database_up 0");
  await mend();
  expect((await check()).body.allowed).toBe(false);
  expect(await server.sql("CREATE ROLE whole; LIST ROLE")).toEqual([["whole"]]);

  relay.set("silent");
  expect(await health()).toBe(503);
  await mend();
  expect(await other.sql("LIST ROLE")).toEqual([["whole"]]);
});
