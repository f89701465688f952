import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, rmSync, statSync, watch, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import path from "node:path";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { dump } from "../support/dump";
import { scratchDir } from "../support/installation";
import { emptyPlace } from "../support/place";
import { queryPostgres } from "../support/postgres";
import { COMMAND } from "../support/server";
import { DATABASES, grantree, serve } from "../support/processes";

/** A statement large enough to take several INSERTs. Its paths begin with `root.<name>.`. */
const PATHS = 300;
const GRANTS = 2 * PATHS;
const bigGrant = (name) =>
  `GRANT READ ON ${Array.from({ length: PATHS }, (_, i) => `root.${name}.s${i}`)} TO ROLE crew`;

/** The statements that are in the database, each of which must be there whole, with its one history entry. */
async function wholeStatements(env) {
  const { Grant, HistoryItem, HistoryEntry, Installation } = await dump(env);
  const names = [...new Set([...Grant, ...HistoryItem].flatMap(({ path }) => path?.split(".")[1] ?? []))];
  for (const name of names) {
    const of = (rows) => rows.filter(({ path }) => path?.startsWith(`root.${name}.`));
    const entries = new Set(of(HistoryItem).map(({ entryId }) => entryId));
    expect([of(Grant).length, of(HistoryItem).length, entries.size], name).toEqual([GRANTS, GRANTS, 1]);
  }
  const changes = HistoryEntry.filter(({ revision }) => revision !== null);
  // One more made the role, and the first revision the administrator.
  expect([changes.length, Installation[0].revision]).toEqual([names.length + 1, names.length + 2]);
  return names;
}

/** Keeps a server writing. `done` has what it has acknowledged. */
function keepWriting(server, prefix) {
  const done = [];
  async function writer(lane) {
    for (let i = 0; ; i++) {
      await server.sql(bigGrant(`${prefix}_${lane}_${i}`));
      done.push(`${prefix}_${lane}_${i}`);
    }
  }
  return { done, ended: Promise.allSettled([writer(0), writer(1)]) };
}

/** Resolves when a write has put something down and is not yet acknowledged. */
async function midWrite(env) {
  if (env.DATABASE_URL) {
    const writing = `SELECT 1 FROM pg_stat_activity WHERE datname = current_database()
      AND xact_start IS NOT NULL AND query LIKE 'INSERT INTO%"Grant"%'`;
    while ((await queryPostgres(env.DATABASE_URL, writing)).rowCount === 0);
    return;
  }
  const journal = watch(path.join(env.GRANTREE_DATA_DIR, "grantree.db-wal"));
  await once(journal, "change");
  journal.close();
}

test.for(DATABASES)(
  "killed in mid-write on $database, it loses nothing acknowledged",
  async ({ database, skip }, context) => {
    context.skip(skip, "needs PostgreSQL");
    const env = await emptyPlace(database);
    let server = await serve(env);
    await server.sql("CREATE ROLE crew");
    const acknowledged = [];
    for (const round of ["a", "b"]) {
      const { done, ended } = keepWriting(server, round);
      await expect.poll(() => done.length).toBeGreaterThan(0);
      await midWrite(env);
      await server.stop("SIGKILL");
      await ended;
      acknowledged.push(...done);
      server = await serve(env);
      const kept = await wholeStatements(env);
      expect(kept).toEqual(expect.arrayContaining(acknowledged));
      expect(await server.sql("LIST PRIVILEGES OF ROLE crew")).toHaveLength(kept.length * GRANTS);
    }
  },
);

test.for(DATABASES)(
  "a backup of $database made while it writes is of one moment",
  async ({ database, skip }, context) => {
    context.skip(skip, "needs PostgreSQL");
    const [env, target] = [await emptyPlace(database), await emptyPlace("sqlite")];
    const server = await serve(env);
    await server.sql("CREATE ROLE crew");
    const { done, ended } = keepWriting(server, "w");
    await expect.poll(() => done.length).toBeGreaterThan(0);
    const [before, file] = [[...done], path.join(scratchDir(), "backup.gz")];
    expect(await grantree(env, ["backup", file])).toMatchObject({ code: 0 });
    await server.stop("SIGKILL");
    for (const { reason } of await ended)
      expect(reason.message, "no write was refused").toMatch(/fetch failed|terminated/);
    expect(await grantree(target, ["restore", file])).toMatchObject({ code: 0 });
    expect(await wholeStatements(target)).toEqual(expect.arrayContaining(before));
  },
);

/** Writes until there is no room, then makes room. `folder` is where the server's files can be seen from here. */
async function fillUp(server, folder, makeRoom) {
  await server.sql("CREATE ROLE crew");
  const { done, ended } = keepWriting(server, "w");
  for (const { reason } of await ended) expect(reason.message).toMatch(/: 500 Something went wrong/);
  expect(done).not.toEqual([]);
  expect(await server.sql("LIST PRIVILEGES OF ROLE crew")).toHaveLength(done.length * GRANTS);
  makeRoom();
  await server.sql(bigGrant("afterwards"));
  const copy = scratchDir();
  server.process.kill("SIGSTOP");
  cpSync(folder, copy, { recursive: true });
  expect((await wholeStatements({ GRANTREE_DATA_DIR: copy })).sort()).toEqual(["afterwards", ...done].sort());
}

const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", "e2e"]).status === 0;

test.skipIf(!canMount)("on a full disk it refuses changes, still answers, and goes on once there is room", async () => {
  const disk = scratchDir();
  const script = 'mount -t tmpfs -o size=16m none "$GRANTREE_DATA_DIR" && exec "$@"';
  const command = ["unshare", "-rm", "sh", "-c", script, "sh", process.execPath, COMMAND];
  const server = await serve({ GRANTREE_DATA_DIR: disk }, [], command);
  const folder = `/proc/${server.process.pid}/root${disk}`;
  writeFileSync(`${folder}/ballast`, Buffer.alloc(12 * 2 ** 20));
  await fillUp(server, folder, () => rmSync(`${folder}/ballast`));
  expect(server.output()).toContain("disk is full");
});

test.skipIf(!existsSync("/usr/bin/prlimit"))("it does the same when the system refuses a write", async () => {
  const server = await serve();
  const limit = (bytes) => execFileSync("prlimit", [`--pid=${server.process.pid}`, `--fsize=${bytes}:`]);
  limit(3 * 2 ** 20);
  await fillUp(server, server.dataDir, () => limit("unlimited"));
});

test("SIGTERM finishes the requests in hand, and everything is there after a restart", async () => {
  const env = await emptyPlace("sqlite");
  const server = await serve(env, ["--demo"]);
  const token = await server.token("root");
  await server.sql("ALTER USER anna_lead SET PASSWORD 'passwd1'; GRANT WRITE_DATA ON root.ln.** TO USER anna_lead");
  const exported = async (each) => [await each.sql("LIST USER"), await each.sql("LIST ROLE")];
  const [users, roles] = await exported(server);

  const unused = connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => undefined);
  await once(unused, "connect");
  const headers = { authorization: `Bearer ${token}`, expect: "100-continue" };
  const inHand = request(`${server.url}/api/v1/statements`, { method: "POST", headers, agent: false });
  await once(inHand, "continue");
  const exited = server.stop("SIGTERM");
  await expect.poll(server.output).toContain('"stopping"');
  await expect(fetch(`${server.url}/api/v1/health`).then(() => fetch(server.url))).rejects.toThrow();
  const [reply] = await once(inHand.end(JSON.stringify({ sql: "CREATE ROLE zzz_last" })), "response");
  expect(await json(reply)).toMatchObject({ code: 200 });
  expect(await exited).toBe(0);

  const journal = statSync(path.join(env.GRANTREE_DATA_DIR, "grantree.db-wal"), { throwIfNoEntry: false });
  expect(journal?.size ?? 0, "the one file is the whole database").toBe(0);
  const { Job, ...stored } = await dump(env);
  const again = await serve(env);
  expect(await dump(env)).toMatchObject(stored);
  expect((await again.send("POST", "statements", { sql: "LIST USER" }, token)).body.rows).toEqual(users);
  expect(await exported(again)).toEqual([users, [...roles, ["zzz_last"]]]);
  expect(await again.sql("LIST PRIVILEGES OF USER anna_lead", "anna_lead")).toEqual([
    ["", "root.ln.**", "WRITE_DATA", false],
  ]);
});
