import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openRuntime } from "@/lib/server/open";
import { readSettings } from "@/lib/runtime/settings";
import { directly, settingsFor, type Direct } from "../support/iotdb/direct";
import { iotdbForTests } from "../support/iotdb/server";
import { startServer } from "../support/server";
import { asRoot, QUIET } from "./consoles";
import { median, reportRatio, sideBySide, skip, timed } from "./measure";

const USERS = Array.from({ length: 1000 }, (_, i) => `user${i}`);
const ROLES = Array.from({ length: 20 }, (_, i) => `role${i}`);

/** The console's side is a whole request to its HTTP API. */
async function benchGrants(iotdb: Direct) {
  await iotdb.sql("CREATE USER direct 'passwd1'; CREATE USER through 'passwd1'");
  const server = await asRoot(await startServer({ ...settingsFor(iotdb.url), ...QUIET }));
  async function compare(what: string, dialect: string, send, grant: (round: number) => string) {
    const both = (run, user: string) => [
      (round) => run(`GRANT ${grant(round)} TO USER ${user}`),
      (round) => run(`REVOKE ${grant(round)} FROM USER ${user}`),
    ];
    const post = (sql: string) => server.post("statements", { sql, dialect });
    const [direct, , through] = await sideBySide(150, ...both(send, "direct"), ...both(post, "through"));
    reportRatio(`${what} on IoTDB: sent directly → through the console`, [direct, through], 2.5);
  }
  try {
    await server.call("POST", "comparisons", {});
    await compare("A grant", "tree", iotdb.sql, (round) => `READ_DATA ON root.p${round}.**`);
    if ((await iotdb.identity()).generation === "1.3") skip("A table grant on IoTDB", "IoTDB 2.0.2 or later");
    else await compare("A table grant", "table", iotdb.tables.sql, (round) => `SELECT ON TABLE plant.t${round}`);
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
    await benchGrants(iotdb);
    reportRatio("1,000 users on IoTDB: listed one by one → adopted", await measureAdoption(iotdb), 1);
  } finally {
    iotdb.close();
    stop();
  }
}
