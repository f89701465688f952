import { readFileSync } from "node:fs";
import { expect, expectAccessible, test, tick } from "../support/browser";

test("a dropped role is found, paged to, exported, and brought back around a later change", async ({
  page,
  server,
  visit,
}) => {
  await server.sql(`CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew
    GRANT READ_DATA ON root.ln.** TO ROLE crew WITH GRANT OPTION
    CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; GRANT ROLE crew TO anna; GRANT ROLE crew TO boris`);
  await expect(server.sql("DROP ROLE crew", "anna")).rejects.toThrow("803");
  await server.sql("DROP ROLE crew; DROP USER boris");
  await server.sql(Array.from({ length: 30 }, (_, i) => `CREATE ROLE filler_${i}`).join(";"));
  const { body } = await server.call("GET", "history?role=crew&limit=2");
  expect(body.entries).toMatchObject([
    { actor: "root", outcome: "done", statements: ["DROP ROLE crew"] },
    { actor: "anna", outcome: "refused", statements: ["DROP ROLE crew"] },
  ]);
  const older = await server.call("GET", `history?role=crew&limit=1&cursor=${body.cursor}`);
  expect(older.body.entries[0].statements).toEqual(["GRANT ROLE crew TO boris"]);

  await visit("root", "/history");
  const entries = page.getByRole("list", { name: "Entries" });
  await expect(entries).not.toContainText("crew");
  await page.getByRole("button", { name: "Older" }).click();
  await expect(entries).toContainText("crew");
  await expect(entries).not.toContainText("signs in");
  await page.getByRole("combobox", { name: "Kind" }).selectOption("signIn");
  await page.getByRole("button", { name: "Filter" }).click();
  await expect(entries).toContainText("anna signs in");
  await expect(entries).not.toContainText("crew");
  // Within one task, so that the typing comes before the router has heard of the new address.
  const path = await page.getByRole("combobox", { name: "Path" }).elementHandle();
  await page.getByRole("button", { name: "Clear" }).evaluate(async (clear, path) => {
    await clear.click();
    path.focus();
    document.execCommand("insertText", false, "ln");
  }, path);
  await expect(entries).toContainText("filler_29");
  await expect(page.getByRole("combobox", { name: "Path" })).toHaveValue("ln");
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "Role" }).fill("crew");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("combobox", { name: "Path" })).toHaveAccessibleDescription(/starts with root/);
  await page.getByRole("combobox", { name: "Path" }).clear();
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/history?role=crew");
  await expect(entries).toContainText("The role crew gains the grant option for Read data on root.ln.**");
  const saved = page.waitForEvent("download");
  await page.getByRole("link", { name: "JSON Lines" }).click();
  const lines = readFileSync(await (await saved).path(), "utf8")
    .trim()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line).statements[0]).at(-1)).toBe("CREATE ROLE crew");

  const { id } = body.entries[0];
  await page.getByRole("button", { name: `Details and SQL of #${id}` }).click();
  await expect(page.getByRole("group", { name: "As SQL" })).toHaveText("DROP ROLE crew");
  await page.getByRole("button", { name: `Undo #${id}` }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("list", { name: "Later changes in the way" })).toContainText(
    "The user boris is dropped",
  );
  await expect(dialog.getByRole("button", { name: "Undo" })).toBeDisabled();
  await expectAccessible(page);
  await tick(page, "Leave what was changed later as it is, and undo the rest");
  await expect(dialog).toContainText("GRANT ROLE crew TO anna");
  await dialog.getByRole("button", { name: "Undo" }).click();
  await expect(entries).toContainText(`undoing #${id}`);
  expect(await server.allowed("anna", "READ_DATA", "root.ln.s1")).toBe(true);

  await page.setViewportSize({ width: 375, height: 740 });
  await visit("root", "/history");
  await expect(page.getByRole("search")).toBeHidden();
  await page.getByRole("button", { name: "Filter" }).click();
  await expect(page.getByRole("search")).toBeVisible();
});
