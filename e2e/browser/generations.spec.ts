import { settingsFor } from "../support/iotdb/direct";
import { startScripted } from "../support/iotdb/scripted-server";
import { test as base, expect, signInByForm } from "../support/browser";
import { inspect } from "../support/looks";
import { apply, cell, tray } from "../support/pages/editor";

const test = base.extend({
  async iotdb({}, use) {
    const iotdb = await startScripted({ dialect: "2.0.7" });
    await iotdb.sql(`CREATE USER grantree 'Secret-1'; GRANT ALL ON root.** TO USER grantree WITH GRANT OPTION
      CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew; GRANT ROLE crew TO grantree
      CREATE USER anna 'passwd1'; ALTER USER root RENAME TO boss1`);
    iotdb.script.users.get("anna").grants.push(["", "MANAGE_ROLE"]);
    await use(iotdb);
    iotdb.stop();
  },
  serve: ({ iotdb }, use) => use({ env: settingsFor(iotdb.url, "grantree", "Secret-1") }),
});

test("on 2.0.7 a renamed administrator grants the new privileges, and cannot weaken the console", async ({
  page,
  server,
  iotdb,
  visit,
}) => {
  server.passwords.set("boss1", "root");
  await server.call("POST", "comparisons", {}, "boss1");
  await page.goto("/users/boss1");
  await signInByForm(page, "boss1", "root");
  await expect(cell(page, "Security")).toBeChecked();
  await expect(cell(page, "Manage users")).toHaveCount(0);
  await expect(page.locator("[role=checkbox]:not([aria-readonly])")).toHaveCount(0);
  await inspect(page, "2.0.7-administrator");

  await visit("boss1", "/users/anna");
  await expect(cell(page, "Manage roles")).toBeChecked();
  await cell(page, "System").click();
  await apply(page);
  expect(iotdb.script.users.get("anna").grants).toContainEqual(["", "SYSTEM"]);
  await inspect(page, "2.0.7-user");

  for (const [href, held] of [
    ["/users/grantree", "Security"],
    ["/roles/crew", "Read data on root.ln.**"],
  ]) {
    await visit("boss1", href);
    await expect(cell(page, held)).toBeChecked();
    await inspect(page, `2.0.7${href}`);
    await cell(page, held).press("Space");
    await expect(page.getByRole("dialog")).toContainText("would lock the console out");
    await inspect(page, `2.0.7${href}-locked`);
    await expect(tray(page)).toBeHidden();
  }
});
