import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { findOnPath } from "../support/chromium.mjs";
import { startLoad } from "../support/load";
import { freePort } from "../support/ports";
import { startPostgres } from "../support/postgres";
import { postgresFolder } from "../support/postgres-folder.mjs";
import { startServer } from "../support/server";
import { accessFileOf, asRoot, imported, QUIET, send, type Console } from "./consoles";
import { atEnd, figure, LARGE, median, report, scratch, skip } from "./measure";
import { organisation } from "./workload.mjs";

const [ROUNDS, SECONDS] = [5, 3];

/** What is asked where, and how to tell the verdict from the reply. */
interface Side {
  url: string;
  token: string;
  bodyOf: (question) => object;
  verdictIn: (reply) => boolean;
}

async function startOpa({ users, roles }): Promise<Side> {
  const byName = (holders) => Object.fromEntries(holders.map(({ name, ...rest }) => [name, rest]));
  const dir = scratch();
  writeFileSync(path.join(dir, "data.json"), JSON.stringify({ users: byName(users), roles: byName(roles) }));
  const address = `127.0.0.1:${await freePort()}`;
  const options = ["--optimize-store-for-read-speed", "--skip-version-check", "--log-level=error"];
  const files = [path.join(import.meta.dirname, "policy.rego"), "data.json"];
  const child = spawn("opa", ["run", "--server", `--addr=${address}`, ...options, ...files], {
    cwd: dir,
    stdio: "inherit",
  });
  atEnd(() => child.kill());
  while ((await send(`http://${address}/health`, undefined).catch(() => undefined))?.status !== 200) {
    assert.equal(child.exitCode, null, "opa has ended");
    await pause(200);
  }
  const url = `http://${address}/v1/data/grantree/check`;
  return { url, token: "none", bodyOf: (input) => ({ input }), verdictIn: ({ result }) => result.allowed };
}

async function sideOf(server: Console): Promise<Side> {
  atEnd(server.stop);
  return {
    url: `${server.url}/api/v1/check`,
    token: (await server.post("tokens", { service: "gateway" })).token,
    bodyOf: ({ user, privilege, path }) => ({ user, privilege, paths: [path] }),
    verdictIn: ({ allowed }) => allowed,
  };
}

async function onPostgres() {
  const { url, stop } = await startPostgres();
  atEnd(stop);
  const server = await asRoot(await startServer({ ...QUIET, DATABASE_URL: url }));
  await server.post("imports?name=workload.json&apply=true", accessFileOf(LARGE));
  return server;
}

async function answersOf({ url, token, bodyOf, verdictIn }: Side, questions) {
  const answers = [];
  for (const each of questions) answers.push(verdictIn(JSON.parse((await send(url, token, bodyOf(each))).text)));
  return answers;
}

async function perSecond({ url, token, bodyOf }: Side, questions) {
  const { answered, seconds, failed } = await startLoad(url, token, questions.map(bodyOf), SECONDS).done;
  assert.equal(failed, 0);
  return answered / seconds;
}

export async function benchEngine() {
  if (!findOnPath("opa") || !findOnPath("wrk")) return skip("`check` against Open Policy Agent", "opa and wrk");
  const { questions, ...org } = organisation(LARGE);
  const onSqlite = await asRoot(await startServer({ ...QUIET, GRANTREE_DATA_DIR: (await imported(LARGE)).copy() }));
  const sides = [await startOpa(org), await sideOf(onSqlite)];
  if (postgresFolder()) sides.push(await sideOf(await onPostgres()));
  const expected = await answersOf(sides[0], questions);
  assert.equal(new Set(expected).size, 2);
  for (const side of sides.slice(1)) assert.deepEqual(await answersOf(side, questions), expected);

  const rates = sides.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, side] of sides.entries()) rates[i].push(await perSecond(side, questions));
  }
  const [opa, sqlite, postgres] = rates.map((each) => median(each.slice(1)));
  const row = (database: string, rate: number, target: string, met: boolean) =>
    report(
      `Checks a second over 16 connections: Open Policy Agent → Grantree on ${database}`,
      `${figure(opa)} → ${figure(rate)}`,
      `${(rate / opa).toFixed(2)}×`,
      target,
      met,
    );
  row("SQLite", sqlite, "≥ 1×", sqlite >= opa);
  if (postgres) row("PostgreSQL", postgres, "none", true);
  else skip("…on PostgreSQL", "PostgreSQL");
}
