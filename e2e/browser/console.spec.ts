import { expect, expectAccessible, test } from "../support/browser";

test("the Console completes, runs a script, points at an error, and remembers no password", async ({
  page,
  server,
  visit,
}) => {
  await server.call("PUT", "catalog", { databases: ["root.ln"], series: ["root.ln.wf01.wt01.status"] });
  await server.sql("CREATE ROLE `ops-team`");
  await visit("root", "/console");
  const editor = page.getByRole("textbox", { name: "Statements" });
  const results = page.getByRole("list", { name: "Results" });
  const option = (name: string) => page.getByRole("option", { name, exact: true });
  const complete = async (typed: string, name: string) => {
    await editor.pressSequentially(typed);
    await option(name).click();
  };
  await editor.press("g");
  await option("GRANT").hover();
  await page.keyboard.press("r");
  await page.mouse.down();
  await page.mouse.up();
  await expect(editor, "a keyword is taken right after a keystroke").toHaveText("GRANT");
  await complete(" write_d", "WRITE_DATA");
  await complete(" ON root.l", "root.ln.**");
  await editor.pressSequentially(" TO ROLE op");
  await option("`ops-team`").hover();
  let answer;
  const held = new Promise((resolve) => (answer = resolve));
  await page.route("**/api/views/names?*", (route) => held.then(() => route.continue()));
  await page.keyboard.press("s");
  await option("`ops-team`").click();
  await expect(editor, "a name is taken while its list is being fetched again").toHaveText(/TO ROLE `ops-team`$/);
  answer();
  await editor.press("Control+Enter");
  await expect(results).toContainText("The role ops-team gains Write data on root.ln.**");

  await editor.fill("CREATE USER anna 'S3cret-1';\nLIST USER;\nGRANT READ ON root.ln.* TO USER anna;\nLIST ROLE");
  await expect(editor.getByText("S3cret-1")).toHaveCSS("-webkit-text-security", "disc");
  await page.getByRole("button", { name: "Run" }).click();
  await expect(results.getByRole("table", { name: "LIST USER" }).getByRole("cell")).toHaveText(["anna", "root"]);
  await expect(results).toContainText("303");
  await expect(results).toContainText("Did you mean root.ln.**?Line 3, column 15");
  await expect(results).toContainText("The statement after it was not run");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("root.ln.*");
  await expectAccessible(page);

  await page.reload();
  await expect(page.getByRole("button", { name: "CREATE USER anna '***'" })).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toContain("S3cret");

  await editor.fill("INSERT INTO root.ln.wf01.wt01(time, status) VALUES(1, true)");
  await editor.press("Control+Enter");
  await expect(results).toContainText(/nothing was run/i);
});

test.describe(() => {
  test.use({ serve: { args: ["--demo"] } });

  test("the palette finds a user, a role, a path and a page by keyboard", async ({ page, visit }) => {
    await visit("root", "/account");
    for (const [typed, found, url] of [
      ["anna_l", "Anna Novak (anna_lead)", "/users/anna_lead"],
      ["ln_oper", "ln_operators", "/roles/ln_operators"],
      ["sgcc2", "root.sgcc2", "/access?tab=who&path=root.sgcc2.**"],
      ["hist", "History", "/history"],
    ]) {
      await page.keyboard.press("Control+k");
      await page.getByRole("searchbox", { name: "Find a user, role, path or page" }).pressSequentially(typed);
      await expect(page.getByRole("menuitem", { name: found, exact: true })).toHaveAttribute("data-focused");
      if (found === "History") await expectAccessible(page);
      await page.keyboard.press("Enter");
      await expect(page).toHaveURL(url);
      await expect(page.getByRole("dialog")).toBeHidden();
    }
  });
});
