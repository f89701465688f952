// Consoles with an account of their own, as `grantree connect` makes it.
import { execFileSync } from "node:child_process";
import { test as base, expect } from "../support/browser";
import { test as connected } from "../support/iotdb/browser";
import { settingsFor } from "../support/iotdb/direct";
import { startScripted } from "../support/iotdb/scripted-server";
import { inspect } from "../support/looks";
import { apply, cell } from "../support/pages/editor";
import { cleanEnv, COMMAND } from "../support/server";

const PUMPS = "CREATE DATABASE plant; CREATE TABLE plant.pumps (id STRING TAG, flow FLOAT FIELD)";

const real = connected.extend({
  async serve({ iotdb }, use, info) {
    await iotdb.sql("CREATE USER anna 'passwd1'; CREATE TIMESERIES root.ln.wf01.wt01.status WITH DATATYPE=BOOLEAN");
    const env = { GRANTREE_DATA_DIR: info.outputPath("data") };
    execFileSync(process.execPath, [COMMAND, "connect", iotdb.url], {
      env: { ...cleanEnv(), ...env },
      input: "root\n",
    });
    await use({ env });
  },
});

const scripted = base.extend({
  async iotdb({}, use) {
    const iotdb = await startScripted();
    await iotdb.sql(`CREATE USER anna 'passwd1'; CREATE USER grantree 'passwd1'
      GRANT ALL ON root.** TO USER grantree WITH GRANT OPTION`);
    await use(iotdb);
    iotdb.stop();
  },
  serve: ({ iotdb }, use) => use({ env: settingsFor(iotdb.url, "grantree", "passwd1") }),
});

/** Grants, revokes, and undoes the revoke. `isAllowed` asks the server. */
async function clickThroughTables({ page, iotdb, server, visit }, isAllowed: () => Promise<boolean>) {
  await iotdb.tables.sql(PUMPS);
  await server.call("POST", "comparisons", {});
  await visit("root", "/users/anna?path=any.plant.pumps");
  expect(await isAllowed()).toBe(false);
  for (const allowed of [true, false]) {
    await cell(page, "Select on plant.pumps").click();
    await apply(page);
    expect(await isAllowed()).toBe(allowed);
    if (allowed) await inspect(page, "connected-tables");
  }
  await visit("root", "/history?user=anna");
  await page.getByRole("button", { name: /^Undo/ }).first().click();
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await isAllowed()).toBe(true);
}

real(
  "a refused write is granted by a click, and refused again after another @iotdb",
  async ({ page, iotdb, server, visit }) => {
    const insert = async () =>
      (await iotdb.answer("INSERT INTO root.ln.wf01.wt01(timestamp, status) VALUES (1, true)", "anna")).code;
    await server.call("POST", "comparisons", {});
    await visit("root", "/users/anna");
    expect(await insert()).toBe(803);
    for (const code of [200, 803]) {
      await cell(page, "Write data on root.ln.**").click();
      await apply(page);
      expect(await insert()).toBe(code);
    }
    await visit("root", "/server");
    await expect(page.getByText("Nobody can sign in as it")).toBeVisible();
    await inspect(page, "connected-server");
  },
);

real(
  "a table grant, its revoke and an undo decide the user's own SELECT @iotdb",
  async ({ page, iotdb, server, visit }) => {
    real.skip((await iotdb.identity()).generation === "1.3", "Tables came with 2.0.2");
    const select = async () => (await iotdb.tables.answer("SELECT * FROM plant.pumps", "anna")).code === 200;
    await clickThroughTables({ page, iotdb, server, visit }, select);
  },
);

scripted("a table grant, its revoke and an undo reach the server", async ({ page, iotdb, server, visit }) => {
  const isListed = async () =>
    (await iotdb.tables.sql("LIST PRIVILEGES OF USER anna")).join() === ",plant.pumps,SELECT,false";
  await clickThroughTables({ page, iotdb, server, visit }, isListed);
});

scripted(
  "the Server page says what the account lacks, and what the mirror does",
  async ({ page, iotdb, server, visit }) => {
    await iotdb.sql(`REVOKE SYSTEM ON root.** FROM USER grantree; CREATE ROLE crew
    GRANT READ_DATA ON root.${"long".repeat(300)} TO ROLE crew`);
    await server.token("root");
    iotdb.override = (sql) => (sql.endsWith("`anna`") ? { code: 305, message: "Internal error" } : undefined);
    await visit("root", "/server");
    await page.getByRole("button", { name: "Compare now" }).click();
    await expect(page.getByRole("main")).toContainText("GRANT SYSTEM, SECURITY TO USER grantree");
    await expect(page.getByText("The role crew holds READ_DATA on root.long")).toBeVisible();
    await expect(page.getByText("The user anna could not be compared")).toBeVisible();
    await expect(page.getByText("The mirror is not being kept up to date")).toBeVisible();
    await expect(
      page.getByText("nobody can sign in", { exact: false }).filter({ hasText: "server is back" }),
    ).toBeHidden();
    await inspect(page, "server-warnings");
  },
);
