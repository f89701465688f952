import { spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { listFindings } from "@/lib/services/access/findings";
import { firstSteps } from "@/lib/services/people/first-steps";
import { readSettings, savedSettingsFileIn } from "@/lib/runtime/settings";
import { openInstallation, scratchDir } from "../support/installation";
import { cleanEnv, COMMAND, startServer } from "../support/server";
import { settingsFor } from "../support/iotdb/direct";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

function connect(dataDir: string, password: string, ...args: string[]) {
  const options = {
    env: { ...cleanEnv(), GRANTREE_DATA_DIR: dataDir },
    input: `${password}\n`,
    encoding: "utf8",
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, "connect", ...args], options);
  return `${status} ${stdout}${stderr}`;
}

test("grantree connect makes an account, and the console then starts with it and adopts the server", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'");
  const dataDir = scratchDir();
  const file = savedSettingsFileIn(dataDir);
  const password = () => readSettings({ GRANTREE_DATA_DIR: dataDir }).GRANTREE_IOTDB_PASSWORD;
  writeFileSync(file, "GRANTREE_IOTDB_POLL_SECONDS=1\n", { mode: 0o644 });
  expect(connect(dataDir, "wrong", iotdb.url)).toMatch(/^1 .*does not accept the password of root/);
  const said = connect(dataDir, "root", iotdb.url);
  expect(said).toContain(`0 The console now has the account grantree on IoTDB ${iotdb.version}`);
  expect(said).not.toContain(password());
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const first = password();
  expect(connect(dataDir, "root", iotdb.url)).toMatch(/^1 .*already has a user called grantree/);
  expect(connect(dataDir, "root", iotdb.url, "--replace", "--account", "root")).toMatch(/^1 .*IoTDB refused GRANT ALL/);
  expect(connect(dataDir, "root", iotdb.url, "--replace")).toMatch(/^0 /);
  expect([await iotdb.admits("grantree", first), await iotdb.admits("grantree", password())]).toEqual([false, true]);
  expect(readFileSync(file, "utf8").trimEnd().split("\n")).toHaveLength(4);

  const server = await startServer({ GRANTREE_DATA_DIR: dataDir });
  onTestFinished(() => server.stop());
  await iotdb.sql("CREATE USER bert 'passwd1'");
  await expect.poll(() => server.sql("LIST USER")).toEqual([["anna"], ["bert"], ["grantree"], ["root"]]);
  await server.sql("GRANT ALL ON root.** TO USER anna WITH GRANT OPTION");
  expect((await server.send("POST", "sessions", { user: "grantree", password: password() })).status).toBe(401);
  expect((await server.call("GET", "server")).body.server).toMatchObject({
    account: "grantree",
    problem: null,
    warnings: [],
  });
  expect(server.output()).not.toContain(password());
}, 240_000);

test("grantree connect leaves the server alone when the console holds users of its own", async () => {
  const iotdb = await emptyIotdb();
  const { sql, env } = await openInstallation();
  await sql("CREATE ROLE local");
  expect(connect(env.GRANTREE_DATA_DIR, "root", iotdb.url)).toMatch(/^1 .*holds 0 users and 1 role of its own/);
  expect(await iotdb.names("LIST USER")).toEqual(["root"]);
});

test("the console's own account counts neither as a first step nor as a finding", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql("CREATE USER grantree 'passwd1'; GRANT ALL ON root.** TO USER grantree WITH GRANT OPTION");
  const { as, sql } = await openConnected(iotdb, settingsFor(iotdb.url, "grantree", "passwd1"));
  expect(await firstSteps(await as("root"))).toEqual({ password: false, user: false, role: false, grant: false });
  await sql(`CREATE USER anna 'passwd1'; GRANT ${iotdb.current("USE_UDF")} ON root.** TO USER anna`);
  expect(await firstSteps(await as("root"))).toMatchObject({ user: true, grant: true });
  expect((await listFindings(await as("root"), { page: 1 })).rows).toMatchObject([
    { finding: { kind: "defaultPassword" } },
    { finding: { kind: "runsCode", grant: { holder: { name: "anna" } } } },
  ]);
});
