import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { MIGRATIONS_DIR } from "@/lib/runtime/package-dir";
import { chainHistory } from "@/lib/store/chain-history";
import { withConnection } from "@/lib/store/migrate";
import { COMMAND, startServer } from "../support/server";
import { asRoot, imported, QUIET, type Console } from "./consoles";
import { atEnd, figure, LARGE, report, reportRatio, sideBySide } from "./measure";

const LONG = LARGE * 10;
const REAL = 4;
const PATH = "root.past.line.**";

async function start(dataDir: string) {
  const server = await asRoot(await startServer({ ...QUIET, GRANTREE_DATA_DIR: dataDir }));
  atEnd(server.stop);
  return server;
}

/**
 * A thousand users, and so many entries a second apart. It is the worst case: every one grants or revokes the very
 * privilege that is asked about, to the user who is asked about or to their role. Four are real, and the rest copies.
 */
async function historyOf(entries: number) {
  const dataDir = (await imported(1000)).copy();
  const server = await start(dataDir);
  await server.sql("CREATE ROLE watched; GRANT ROLE watched TO user1");
  for (const holder of ["USER user1", "ROLE watched"])
    await server.sql(`GRANT READ_DATA ON ${PATH} TO ${holder}; REVOKE READ_DATA ON ${PATH} FROM ${holder}`);
  await server.stop();

  const begins = Math.floor(Date.now() / 1000) - 2 * entries;
  const last = await withConnection({ dataDir, migrationsDir: MIGRATIONS_DIR }, async (connection) => {
    await connection.beginWriting();
    const last = Number((await connection.list(`SELECT max("id") FROM "HistoryEntry"`))[0]);
    for (const [table, key] of Object.entries({
      HistoryEntry: "id",
      HistoryItem: "entryId",
      HistoryTopic: "entryId",
    })) {
      const columns = (await connection.list(`SELECT name FROM pragma_table_info('${table}')`)).map((name) =>
        name === key ? `"${key}" + n * ${REAL}` : name === "revision" ? "NULL" : `"${name}"`,
      );
      await connection.run(`
        CREATE TEMP TABLE "real" AS SELECT * FROM "${table}" WHERE "${key}" > ${last - REAL};
        WITH RECURSIVE copies(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < ${entries / REAL - 1})
        INSERT INTO "${table}" SELECT ${columns} FROM copies CROSS JOIN "real"; DROP TABLE "real"`);
    }
    await connection.run(`
      UPDATE "HistoryEntry" SET "at" = strftime('%Y-%m-%dT%H:%M:%f+00:00', ${begins} + "id", 'unixepoch');
      DELETE FROM "Span"; DELETE FROM "HistoryHead"; INSERT INTO "Job" VALUES ('history-verify', '${new Date(Date.now() + 3_600_000).toISOString()}')
      ON CONFLICT DO UPDATE SET "dueAt" = excluded."dueAt"`);
    await chainHistory(connection);
    await connection.run("COMMIT");
    return last;
  });
  /** Moments all over history, each just after the role was given the grant. */
  const momentOf = (round: number) =>
    new Date((begins + last - 1 + REAL * ((round * 7919) % (entries / REAL))) * 1000).toISOString();
  return { dataDir, momentOf, entries };
}

/** The processor's time and the most memory that `grantree verify` takes. It fails unless all is whole. */
async function verifying({ dataDir }: { dataDir: string }) {
  const hook = `process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;
  const args = [`--import=data:text/javascript,${hook}`, COMMAND, "verify"];
  const { stderr } = await promisify(execFile)(process.execPath, args, { env: { GRANTREE_DATA_DIR: dataDir } });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

async function benchPast() {
  const [short, middle, long] = [await historyOf(1000), await historyOf(LONG / 10), await historyOf(LONG)];
  const servers = [await start(short.dataDir), await start(long.dataDir)];
  const asking = (ask: (server: Console, at: string) => Promise<void>) =>
    sideBySide(200, ...[short, long].map((history, i) => (round) => ask(servers[i], history.momentOf(round))));
  const [privilege, series] = ["READ_DATA", "root.past.line.s1"];
  const checks = await asking(async (server, at) =>
    assert.ok((await server.post("check", { user: "user1", privilege, paths: [series], at })).allowed),
  );
  reportRatio("A past `check`, 1,000 → 1,000,000 entries", checks, 5);
  const lists = await asking(async (server, at) =>
    assert.ok(
      (await server.post("who-can", { privilege, path: series, at })).users.some(({ name }) => name === "user1"),
    ),
  );
  reportRatio("A past `who-can`, 1,000 → 1,000,000 entries", lists, 5);

  const [few, many] = [await verifying(middle), await verifying(long)];
  reportRatio("`verify`, processor time, 100,000 → 1,000,000 entries", [few.seconds, many.seconds], 12, "s");
  const memory = `${figure(few.megabytes)} → ${figure(many.megabytes)} MB`;
  const growth = many.megabytes / few.megabytes;
  report("`verify`, peak memory, the same", memory, `${growth.toFixed(2)}×`, "≤ 1.5×", growth <= 1.5);
}

async function benchRules() {
  const members = (role: string, count: number, first: number) =>
    Array.from({ length: count }, (_, i) => `user${first + 2 * i},${role}`);
  const servers = [];
  for (const rules of [0, 20]) {
    const server = await start((await imported(LARGE)).copy());
    await server.sql("CREATE ROLE north; CREATE ROLE south");
    const rows = ["user,role", ...members("north", LARGE / 10, 0), ...members("south", LARGE / 10, 1)];
    await server.post("imports?name=groups.csv&apply=true", rows.join("\n"));
    for (let i = 0; i < rules; i++) {
      const between = [{ role: "north" }, { privilege: "READ_DATA", path: `root.south${i}.**` }];
      await server.post("separations", { name: `rule ${i}`, between });
    }
    servers.push(server);
  }
  for (const [what, holder] of [
    ["to a user", "USER user1"],
    ["that brings a role of 10,000 onto a side", "ROLE south"],
  ]) {
    const grant = "READ_DATA ON root.south0.line.**";
    const steps = servers.flatMap((server) =>
      [`GRANT ${grant} TO ${holder}`, `REVOKE ${grant} FROM ${holder}`].map(
        (sql) => () => server.post("statements", { sql }),
      ),
    );
    const [without, , withRules] = await sideBySide(100, ...steps);
    reportRatio(`One grant ${what}, 100,000 users, 0 → 20 rules of separation`, [without, withRules], 1.5);
  }
}

export async function benchAudit() {
  await benchRules();
  await benchPast();
}
