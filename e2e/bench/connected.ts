import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openRuntime } from "@/lib/server/open";
import { readSettings } from "@/lib/runtime/settings";
import { directly, settingsFor, type Direct } from "../support/iotdb/direct";
import { iotdbForTests } from "../support/iotdb/server";
import { startServer } from "../support/server";
import { median, reportRatio, sideBySide, timed } from "./measure";

const USERS = Array.from({ length: 1000 }, (_, i) => `user${i}`);
const ROLES = Array.from({ length: 20 }, (_, i) => `role${i}`);

/** The console's side is a whole request to its HTTP API. */
async function measureGrant(iotdb: Direct) {
  await iotdb.sql("CREATE USER direct 'passwd1'; CREATE USER through 'passwd1'");
  const server = await startServer(settingsFor(iotdb.url));
  const both = (run, user: string) => [
    (round) => run(`GRANT READ_DATA ON root.p${round}.** TO USER ${user}`),
    (round) => run(`REVOKE READ_DATA ON root.p${round}.** FROM USER ${user}`),
  ];
  try {
    await server.call("POST", "comparisons", {});
    const [direct, , through] = await sideBySide(200, ...both(iotdb.sql, "direct"), ...both(server.sql, "through"));
    return [direct, through];
  } finally {
    await server.stop();
  }
}

/** From an empty database that has met its server to the whole mirror committed. */
async function adopt(iotdb: Direct) {
  const dataDir = mkdtempSync(path.join(tmpdir(), "grantree-"));
  const env = { ...settingsFor(iotdb.url), GRANTREE_DATA_DIR: dataDir, GRANTREE_LOG_LEVEL: "silent" };
  const runtime = await openRuntime(readSettings(env));
  try {
    const ms = await timed(() => runtime.backend.compare());
    assert.equal(runtime.ledger.state.requireUser(USERS.at(-1)).memberships.size, 1);
    return ms;
  } finally {
    await runtime.close();
    rmSync(dataDir, { recursive: true });
  }
}

async function measureAdoption(iotdb: Direct) {
  for (const role of ROLES) await iotdb.sql(`CREATE ROLE ${role}; GRANT READ ON root.${role}.** TO ROLE ${role}`);
  for (const [i, user] of USERS.entries()) {
    await iotdb.sql(`CREATE USER ${user} 'passwd1'; GRANT ROLE ${ROLES[i % ROLES.length]} TO ${user}
      GRANT WRITE_DATA ON root.${user}.** TO USER ${user}`);
  }
  async function listOneByOne() {
    for (const user of await iotdb.names("LIST USER")) await iotdb.answer(`LIST PRIVILEGES OF USER \`${user}\``);
  }
  const rounds = [];
  for (let i = 0; i < 7; i++) rounds.push([await timed(listOneByOne), await adopt(iotdb)]);
  return [0, 1].map((side) => median(rounds.slice(2).map((round) => round[side])));
}

export async function benchConnected() {
  const { url, stop } = await iotdbForTests();
  const iotdb = directly(url);
  try {
    await iotdb.wipe();
    reportRatio("A grant on IoTDB: sent directly → through the console", await measureGrant(iotdb), 2.5);
    reportRatio("1,000 users on IoTDB: listed one by one → adopted", await measureAdoption(iotdb), 1);
  } finally {
    iotdb.close();
    stop();
  }
}
