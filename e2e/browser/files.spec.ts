import { readFileSync } from "node:fs";
import { expect, expectAccessible, settled, signInByForm, test, tick } from "../support/browser";
import { inspect } from "../support/looks";
import { encoded, gbk, savedByCalc } from "../support/saved-files";

test.use({ timezoneId: "Asia/Shanghai" });

test("a spreadsheet from Chinese Excel is mended, previewed and applied, and a new user chooses a password", async ({
  page,
  server,
  visit,
}) => {
  await server.sql("CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew");
  await visit("root", "/files");
  await expectAccessible(page);
  const choose = async (date) => {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Choose a file" }).click();
    const buffer = gbk(`一车间名单\r\n用户;角色;到期\r\n0012;crew;${date}\r\n;;\r\nanna;crew;\r\n`);
    await (await chooser).setFiles({ name: "名单.csv", mimeType: "text/csv", buffer });
  };
  await choose("03/04/2097");
  await expect(page.getByRole("row", { name: /^3 .*ambiguous/ })).toBeVisible();
  await expect(page.getByRole("row", { name: /^5 There is no user anna/ })).toBeVisible();
  await expect(page.getByRole("button", { name: "Apply the plan" })).toHaveCount(0);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Back" }).click();
  await choose("2097年4月3日");
  await tick(page, "Create the users and roles that do not exist yet");
  await expect(page.getByText("GB18030", { exact: true })).toBeVisible();
  await expect(page.getByRole("group", { name: "As SQL" })).toContainText(
    "`0012` is in crew until 2097-04-02T16:00:00Z",
  );
  await expectAccessible(page);

  await server.sql("CREATE USER anna 'passwd1'");
  await page.getByRole("button", { name: "Apply the plan" }).click();
  await expect(page.getByText("Rights have changed since this preview")).toBeVisible();
  await expect(page.getByText("1 user created")).toBeVisible();
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([]);
  await page.getByRole("button", { name: "Apply the plan" }).click();
  await expect(page.getByText("The file was applied.")).toBeVisible();
  expect(await server.allowed("0012", "READ_DATA", "root.ln.a")).toBe(true);

  await page.getByRole("button", { name: "Password link" }).click();
  await page.getByRole("button", { name: "Issue the link" }).click();
  const link = await page.getByText("/set-password#").innerText();
  await expectAccessible(page);
  await page.context().clearCookies();
  await page.goto(link);
  await page.getByLabel("New password", { exact: true }).fill("Turbine-47");
  await page.getByLabel("Repeat the new password").fill("Turbine-47");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Sign in" }).click();
  await expect(page).toHaveURL("/sign-in");
  await signInByForm(page, "0012", "Turbine-47");
  await expect(page).toHaveURL("/home");
  await page.goto(link);
  await expect(page.getByText("This link has been used")).toBeVisible();
  expect(server.output()).not.toContain(link.split("#")[1]);
});

test("an old listing is upgraded with its widened grants flagged, and exported", async ({ page, server, visit }) => {
  await server.sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE ROLE crew");
  await visit("root", "/files?tab=upgrade");
  await page.getByRole("textbox", { name: "Or paste its text" }).fill(`IoTDB> LIST USER PRIVILEGES anna
+----+-----------------------------------------+
|role|                                privilege|
+----+-----------------------------------------+
|    |root.db.*.t3 : READ_TIMESERIES LIST_ROLE|
|crew|                root.ln : READ_TIMESERIES|
+----+-----------------------------------------+`);
  await page.getByRole("button", { name: "Show the plan" }).click();
  await page.getByRole("radio", { name: /^0\.13/ }).check();
  await expect(
    page.getByRole("row", { name: /root\.db\.\*\.t3 READ_DATA root\.db\.\*\* Wider ?The path is cut/ }),
  ).toBeVisible();
  await expect(page.getByRole("row", { name: /LIST_ROLE.*Dropped/ })).toBeVisible();
  await expect(page.getByRole("row", { name: /crew.*root\.ln root\.ln\.\*\* Same/ })).toBeVisible();
  await expectAccessible(page);
  expect(await server.allowed("anna", "READ_DATA", "root.ln.a")).toBe(false);
  await page.getByRole("button", { name: "Apply the plan" }).click();
  await expect(page.getByText("The file was applied.")).toBeVisible();
  expect(await server.allowed("anna", "READ_DATA", "root.ln.a")).toBe(true);

  const downloaded = async (button) => {
    const download = page.waitForEvent("download");
    await button.click();
    return readFileSync(await (await download).path(), "utf8");
  };
  await page.getByRole("tab", { name: "Export" }).click();
  await expectAccessible(page);
  expect(await downloaded(page.getByRole("link", { name: "Download: Access file, YAML" }))).toContain(
    "path: root.db.** }",
  );

  await page.goto("/users");
  await settled(page);
  await tick(page, "Select all on this page");
  await page.getByRole("button", { name: "Password links" }).click();
  await expect(page.getByText("No link is issued for root")).toBeVisible();
  await page.getByRole("button", { name: "Issue 2 links" }).click();
  const csv = await downloaded(page.getByRole("button", { name: "Download as CSV" }));
  expect(csv).toMatch(/^\uFEFFuser,link,expires\r\nanna,http.*\r\nboris,http.*\r\n$/);
});

test("a large file shows how far its plan is", async ({ page, visit }) => {
  await visit("root", "/files");
  await page.evaluate(() => {
    const shown = (window.shown = new Set());
    const note = () => shown.add(document.querySelector("[role=progressbar]")?.textContent);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  const users = Array.from({ length: 20_000 }, (_, i) => ({ name: `user${i}` }));
  const buffer = Buffer.from(JSON.stringify({ version: 1, users }));
  await page.locator("[type=file]").first().setInputFiles({ name: "many.json", mimeType: "application/json", buffer });
  await expect(page.getByText("20,000 users created")).toBeVisible({ timeout: 60_000 });
  expect(await page.evaluate(() => [...window.shown])).toContainEqual(expect.stringMatching(/ \d+%$/));
});

test("a workbook with headers that nobody has listed is mapped, previewed and applied", async ({
  page,
  server,
  visit,
}) => {
  await server.sql("CREATE ROLE crew");
  await visit("root", "/files");
  const choose = (name, buffer) =>
    page.locator("input[type=file]").first().setInputFiles({ name, mimeType: "", buffer });
  await choose("Zugänge.xlsx", savedByCalc("unlisted"));
  await expect(page.getByText("No known header was found")).toBeVisible();
  await page.getByLabel("What “Kennung” means").selectOption("User");
  await page.getByLabel("What “Funktion” means").selectOption("Role");
  await expect(page.getByText("“Befristet bis” holds dates in the future")).toBeVisible();
  await inspect(page, "mapping");
  await page.getByLabel("What “Befristet bis” means").selectOption("Until");
  await tick(page, "Create the users and roles that do not exist yet");
  await expect(page.getByText("-- temp_a is in crew until 2099-03-30T16:00:00Z")).toBeVisible();
  await page.getByRole("button", { name: "Apply the plan" }).click();
  await page.getByRole("button", { name: "Import another" }).click();
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([["anna"], ["temp_a"]]);

  await choose("a.csv", encoded("role,privilege,path\ncrew,READ_DATA,root.工場.**", "shift_jis"));
  await expect(page.getByText("encoding cannot be told")).toBeVisible();
  await page.getByLabel("Encoding").selectOption("SHIFT_JIS (Japanese)");
  await expect(page.getByText("GRANT READ_DATA ON root.工場.** TO ROLE crew")).toBeVisible();
});
