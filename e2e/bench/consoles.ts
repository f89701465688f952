import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { Agent, request } from "node:http";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import Database from "libsql";
import { startServer, type Server } from "../support/server";
import { atEnd, scratch, timed } from "./measure";
import { organisation } from "./workload.mjs";

/** Half of all users are in this role, which reads everything under root.crowd. */
export const CROWD = "crowd";
const REAL_ENTRIES = 1000;

export const QUIET = { GRANTREE_LOG_LEVEL: "warn" };

const agent = new Agent({ keepAlive: true });

/** One request, over plain `node:http`: `fetch` would cost the measuring process more than a check costs the server. */
export function send(url: string, token: string | undefined, body?: unknown) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  return new Promise<{ status: number; text: string }>((resolve, reject) => {
    const sent = request(url, { agent, headers, method: body === undefined ? "GET" : "POST" }, (response) => {
      let text = "";
      response
        .setEncoding("utf8")
        .on("data", (part) => (text += part))
        .on("end", () => resolve({ status: response.statusCode, text }));
    });
    sent.on("error", reject).end(typeof body === "object" ? JSON.stringify(body) : body);
  });
}

/** A server with requests as root that fail unless they are answered 200. */
export async function asRoot(server: Server) {
  const token = await server.token("root");
  async function ask(href: string, body?: unknown) {
    const { status, text } = await send(server.url + href, token, body);
    assert.equal(status, 200, `${href}: ${text.slice(0, 300)}`);
    return text;
  }
  return {
    ...server,
    ask,
    post: async (route: string, body: unknown) => JSON.parse(await ask(`/api/v1/${route}`, body)),
    async view(name: string, input: object) {
      const answer = JSON.parse(
        await ask(`/api/views/${name}?${new URLSearchParams({ input: JSON.stringify(input) })}`),
      );
      assert.ok(answer.ok, name);
      return answer.value;
    },
    residentMegabytes: () =>
      Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.process.pid)], { encoding: "utf8" })) / 1024,
  };
}

export type Console = Awaited<ReturnType<typeof asRoot>>;

export function accessFileOf(size: number) {
  const { users, roles } = organisation(size);
  return JSON.stringify({ version: 1, users, roles });
}

/** Imports the workload into an empty console, asking for a check every 20 ms meanwhile. */
export async function importOf(size: number) {
  const [file, dataDir] = [accessFileOf(size), scratch()];
  const server = await asRoot(await startServer({ ...QUIET, GRANTREE_DATA_DIR: dataDir }));
  const check = () => server.post("check", { user: "root", privilege: "READ_DATA", paths: ["root.a"] });
  function copy() {
    const dir = scratch();
    cpSync(dataDir, dir, { recursive: true });
    return dir;
  }
  try {
    await check();
    const importing = timed(() => server.post("imports?name=workload.json&apply=true", file));
    const waits: number[] = [];
    while ((await Promise.race([importing, pause(20)])) === undefined) waits.push(await timed(check));
    assert.equal((await server.sql("LIST USER")).length, size + 1);
    return { seconds: (await importing) / 1000, waits, copy };
  } finally {
    await server.stop();
  }
}

const imports = new Map<number, ReturnType<typeof importOf>>();

/** Each size is imported once in a run. `copy` gives a data folder that holds it. */
export const imported = (size: number) => imports.get(size) ?? imports.set(size, importOf(size)).get(size);

/** Fills history by copying the newest entries, which were made for real, with their items and topics. */
function multiplyHistory(dataDir: string, times: number) {
  const db = new Database(path.join(dataDir, "grantree.db"));
  const { last } = db.prepare(`SELECT max(id) AS last FROM "HistoryEntry"`).get();
  for (const [table, key] of [
    ["HistoryEntry", "id"],
    ["HistoryItem", "entryId"],
    ["HistoryTopic", "entryId"],
  ]) {
    const columns = db
      .prepare(`SELECT name FROM pragma_table_info('${table}')`)
      .all()
      .map(({ name }) =>
        name === key ? `"${key}" + n * ${REAL_ENTRIES}` : name === "revision" ? "NULL" : `"${name}"`,
      );
    db.exec(`WITH RECURSIVE copies(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < ${times - 1})
      INSERT INTO "${table}" SELECT ${columns} FROM copies, "${table}" WHERE "${key}" > ${last - REAL_ENTRIES} AND "${key}" <= ${last}`);
  }
  db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  db.close();
}

/** A freshly started console that holds the workload of this size, `CROWD`, and so many history entries. */
export async function consoleOf(size: number, entries: number) {
  const env = { ...QUIET, GRANTREE_DATA_DIR: (await imported(size)).copy() };
  const filling = await asRoot(await startServer(env));
  await filling.sql(`CREATE ROLE ${CROWD}; GRANT READ_DATA ON root.crowd.** TO ROLE ${CROWD}`);
  await filling.post(
    "imports?name=crowd.csv&apply=true",
    ["user,role", ...Array.from({ length: size / 2 }, (_, i) => `user${i * 2},${CROWD}`)].join("\n"),
  );
  for (let i = 0; i < REAL_ENTRIES / 2; i++) {
    const grant = `READ_DATA ON root.past.line${i % 10}.**`;
    const holder = i % 2 ? `USER user${i}` : `ROLE role${i % 100}`;
    await filling.sql(`GRANT ${grant} TO ${holder}; REVOKE ${grant} FROM ${holder}`);
  }
  await filling.stop();
  if (entries > REAL_ENTRIES) multiplyHistory(env.GRANTREE_DATA_DIR, entries / REAL_ENTRIES);
  const server = await asRoot(await startServer(env));
  atEnd(server.stop);
  return { ...server, questions: organisation(size).questions, size };
}
