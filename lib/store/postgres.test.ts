import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { dump } from "@/e2e/support/dump";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { createDatabase, queryPostgres, startPgBouncer, startPostgres } from "@/e2e/support/postgres";
import { authenticate } from "@/lib/runtime/caller";
import { health } from "@/lib/runtime/health";
import { signIn } from "@/lib/services/account/sign-in";
import { backUp, restore } from "@/lib/services/recovery/recovery";

const open = (url, time?) => openInstallation({ DATABASE_URL: url }, time);
const newDatabase = (options?) => createDatabase(inject("postgresUrl"), options);
const alter = (url, setting) => queryPostgres(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET ${setting}`);
const schemasIn = async (url) =>
  (await queryPostgres(url, "SELECT schemaname FROM pg_tables WHERE tablename = 'Installation'")).rows.map(
    ({ schemaname }) => schemaname,
  );

async function pooled(url, more?) {
  const pooler = await startPgBouncer(url, more);
  onTestFinished(pooler.stop);
  return pooler.url;
}

/** Two instances start together, write at once, tell the time, and are backed up and restored. */
async function expectToWork(url) {
  const time = { now: Date.parse("2027-01-04T08:00:00Z") };
  const [one, two] = await Promise.all([open(url, time), open(url, time)]);
  await one.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.电厂.** TO USER anna");
  await Promise.all(Array.from({ length: 8 }, (_, i) => [one, two][i % 2].sql(`CREATE ROLE role${i}`)));
  const client = { address: null };
  const token = await signIn(one.runtime, { user: "anna", password: "passwd1" }, client, "api");
  expect((await authenticate(two.runtime, token, client)).session.createdAt).toEqual(new Date(time.now));
  time.now += 86_400_000;
  expect(await refusalOf(() => authenticate(two.runtime, token, client))).toMatchObject({ code: 802 });

  const file = path.join(scratchDir(), "backup.gz");
  await backUp(one.runtime.settings, file);
  await restore(one.runtime.settings, file, { replace: true });
  expect(await two.sql("LIST ROLE")).toHaveLength(8);
  expect(await two.allowed("anna", "READ_DATA", "root.电厂.a")).toBe(true);
  expect(await health(two.runtime)).toMatchObject({ status: "ok" });
}

describe.runIf(inject("database") === "postgresql")("PostgreSQL as people run it", () => {
  test.each(["directly", "through PgBouncer"])("with other defaults for dates and isolation, %s", async (way) => {
    const url = await newDatabase();
    await alter(url, "DateStyle = 'German, DMY'");
    await alter(url, "TimeZone = 'Asia/Shanghai'");
    await alter(url, "default_transaction_isolation = 'repeatable read'");
    await expectToWork(way === "directly" ? url : await pooled(url));
  });

  test("?schema= is made and kept to", async () => {
    const url = await newDatabase();
    await expectToWork(`${url}?schema=My%20Console`);
    expect(await schemasIn(url)).toEqual(["My Console"]);
  });

  test("?schema= does not start afresh beside tables that were made while it was ignored", async () => {
    const url = await newDatabase();
    await (await open(url)).sql("CREATE ROLE crew");
    await expect(open(`${url}?schema=console`)).rejects.toThrow("the installation is in public");
    expect(await (await open(`${url}?schema=public`)).sql("LIST ROLE")).toEqual([["crew"]]);
  });

  test("behind PgBouncer a schema is set on the server, and the start says so", async () => {
    const url = await newDatabase();
    const [strict, lenient] = [await pooled(url), await pooled(url, "ignore_startup_parameters = options")];
    for (const each of [`${strict}?schema=app`, `${strict}?options=-csearch_path=app`, `${lenient}?schema=app`]) {
      await expect(open(each)).rejects.toThrow("ALTER ROLE … SET search_path");
    }
    await alter(url, "search_path = app");
    await expect(open(url)).rejects.toThrow("no schema of the search path exists");
    await queryPostgres(url, "CREATE SCHEMA app");
    await (await open(`${await pooled(url)}?schema=app`)).sql("CREATE ROLE crew");
    expect(await schemasIn(url)).toEqual(["app"]);
  });

  test("an encoding that cannot hold every path stops the start, and still lets the tables be read", async () => {
    const url = await newDatabase("ENCODING LATIN1 LOCALE 'C' TEMPLATE template0");
    await expect(open(url)).rejects.toThrow("encoding is LATIN1");
    expect(await dump({ DATABASE_URL: url })).toEqual({});
  });

  test.each(["a:5432,b:5432/db", "a,b/db", "/db?host=a,b"])("several hosts stop the start: %s", async (rest) => {
    await expect(open(`postgresql://grantree:secret@${rest}`)).rejects.toThrow(/^DATABASE_URL: it names several hosts/);
  });

  test("over TLS, which never falls back, and over a socket", async () => {
    const warnings = vi.spyOn(process, "emitWarning");
    await expect(open(`${await newDatabase()}?sslmode=prefer`)).rejects.toThrow("write sslmode=disable");
    const { url, dir, stop } = await startPostgres({ tls: true });
    onTestFinished(stop);
    const [named, { port }] = [url.replace("127.0.0.1", "localhost"), new URL(url)];
    await expect(open(`${named}?sslmode=require`)).rejects.toThrow("sslrootcert=FILE");
    await expectToWork(`${named}?sslmode=prefer&sslrootcert=${dir}/server.crt`);
    const lines = "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid)";
    expect((await queryPostgres(url, `${lines} WHERE application_name = 'grantree'`)).rows).toEqual([{ ssl: true }]);
    for (const rest of [`/postgres?host=${dir}&port=${port}`, `${encodeURIComponent(dir)}:${port}/postgres`]) {
      expect(await (await open(`postgresql://postgres@${rest}`)).sql("LIST ROLE")).toHaveLength(8);
    }
    expect(warnings).not.toHaveBeenCalled();
  });

  test("a write that is long busy in memory keeps its line and its lock, and health does not wait for it", async () => {
    const { runtime, env } = await open(`${await newDatabase()}?query_timeout=2000`);
    await runtime.store.write(async (tx) => {
      await health(runtime);
      await setTimeout(4500);
      await tx.job.create({ data: { name: "slow", dueAt: new Date(0) } });
    });
    expect((await dump(env)).Job).toMatchObject([{ name: "slow" }]);
  });
});
