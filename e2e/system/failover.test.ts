import { setTimeout } from "node:timers/promises";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { emptyPlace } from "../support/place";
import { queryPostgres, startPostgres } from "../support/postgres";
import { hasPostgres, serve } from "../support/processes";
import { startRelay } from "../support/proxies";

async function until<T extends { stop: () => unknown }>(starting: Promise<T>) {
  const started = await starting;
  onTestFinished(async () => void (await started.stop()));
  return started;
}

const health = async (server) => (await server.send("GET", "health")).status;
const statusOf = async (server, sql) => (await server.call("POST", "statements", { sql })).status;

describe.skipIf(!hasPostgres)("PostgreSQL in trouble", () => {
  test("after a standby that lacks the last commits takes over, every instance answers by its past", async () => {
    const primary = await until(startPostgres());
    const relay = await until(startRelay(primary.url));
    const all = await Promise.all([1, 2, 3, 4].map(() => serve({ DATABASE_URL: relay.url })));
    // Each reader first hears of the new primary at another point: behind it, level with it, and past it.
    const [writer, behind, level, past] = all;
    const verdicts = (each) =>
      Promise.all(["old", "lost"].map((name) => each.allowed("anna", "READ_DATA", `root.${name}.s`)));
    const setCatalog = (name) => writer.call("PUT", "catalog", { databases: [], series: [`root.${name}.s`] });
    const series = async (each) =>
      (await each.call("POST", "simulate", { user: "root", sql: "SHOW TIMESERIES" })).body.visible;
    await writer.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.old.** TO USER anna");
    for (const each of all) await each.token("root");

    const standby = await until(startPostgres({ standbyOf: primary.url }));
    await writer.sql("GRANT READ_DATA ON root.lost.** TO USER anna");
    await setCatalog("lost");
    for (const each of all) expect([await verdicts(each), await series(each)]).toEqual([[true, true], ["root.lost.s"]]);

    relay.leadTo(standby.url);
    await expect(serve({ DATABASE_URL: relay.url })).rejects.toThrow("read-only, or a standby");
    expect(await health(writer)).toBe(503);
    expect(await statusOf(writer, "LIST ROLE"), "a standby may lack a revoke").toBe(503);

    standby.promote();
    expect(await verdicts(behind)).toEqual([true, false]);
    await writer.sql("REVOKE READ_DATA ON root.old.** FROM USER anna");
    await setCatalog("new");
    expect(await verdicts(level)).toEqual([false, false]);
    await writer.sql("CREATE ROLE crew");
    for (const each of [past, ...all]) {
      expect([await verdicts(each), await series(each)]).toEqual([[false, false], ["root.new.s"]]);
      expect(await health(each)).toBe(200);
    }
  });

  test("health fails while the database is read-only, and checks go on", async () => {
    const { url } = await until(startPostgres());
    const server = await serve({ DATABASE_URL: url });
    await server.sql("CREATE USER anna 'passwd1'");
    for (const [value, expected] of [
      ["on", 503],
      ["off", 200],
    ]) {
      await queryPostgres(url, `ALTER SYSTEM SET default_transaction_read_only = ${value}`);
      await queryPostgres(url, "SELECT pg_reload_conf()");
      await expect.poll(() => health(server)).toBe(expected);
      expect(await server.allowed("anna", "READ_DATA", "root.a")).toBe(false);
    }
    expect(await statusOf(server, "CREATE ROLE crew")).toBe(200);
  });

  test("a writer whose line goes silent fails health, gives up, and loses its lock", async () => {
    const env = await emptyPlace("postgresql");
    const relay = await until(startRelay(env.DATABASE_URL));
    const [server, other] = await Promise.all([serve({ DATABASE_URL: `${relay.url}?query_timeout=4000` }), serve(env)]);
    await Promise.all([server.token("root"), other.token("root")]);
    // Not at the table's name alone: the first verification of history may be reading it just now.
    relay.loseAt('INSERT INTO "HistoryItem"');
    const lost = statusOf(server, "CREATE ROLE half");
    await expect.poll(() => health(server)).toBe(503);
    expect(await lost).toBe(500);
    await other.sql("CREATE ROLE other");
    expect(await server.sql("CREATE ROLE whole; LIST ROLE")).toEqual([["other"], ["whole"]]);
    expect(await health(server)).toBe(200);
  });

  test("waiting for another's lock is no silence", async () => {
    const env = await emptyPlace("postgresql");
    const server = await serve({ DATABASE_URL: `${env.DATABASE_URL}?query_timeout=3000` });
    await server.token("root");
    const holder = new pg.Client(env.DATABASE_URL);
    await holder.connect();
    await holder.query(`BEGIN; SELECT 1 FROM "Installation" FOR UPDATE`);
    const waiting = statusOf(server, "CREATE ROLE patient");
    for (let i = 0; i < 4; i++) expect(await setTimeout(1000).then(() => health(server))).toBe(200);
    await holder.end();
    expect(await waiting).toBe(200);
  });
});
