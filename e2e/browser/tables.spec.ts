import { expect, test } from "../support/browser";
import { inspect } from "../support/looks";
import { apply, cell, tray } from "../support/pages/editor";

const env = { GRANTREE_GENERATION: "2.0.7" };
const tablesButton = (page) => page.getByRole("button", { name: /^Tables/ });
const finder = (page) => page.getByRole("combobox", { name: "Find or add a database or table" });

const can = async (server, user, privilege, database, table?) =>
  (await server.call("POST", "check", { user, privilege, objects: [{ database, table }] })).body.allowed;

test("nothing of tables shows on 1.3", async ({ page, server, visit }) => {
  await server.sql("CREATE USER anna 'passwd1'");
  await visit("root", "/users/anna");
  await expect(cell(page, "Read data on root.**")).toBeVisible();
  await page.getByRole("button", { name: "More", exact: true }).click();
  await expect(tablesButton(page).or(page.getByRole("button", { name: "Rename" }))).toHaveCount(0);
  await visit("root", "/console");
  await expect(page.getByLabel("Dialect")).toHaveCount(0);
});

test.describe("with the demo's tables", () => {
  test.use({ serve: { env, args: ["--demo"] } });

  test("ticks in both trees are applied together, and undone", async ({ page, server, visit }) => {
    await visit("root", "/users/grafana");
    await cell(page, "Write schema on root.**").click();
    await tablesButton(page).click();
    await expect(cell(page, "Select on DATABASE trading")).toHaveAttribute("aria-checked", "mixed");
    await finder(page).fill("trading.next");
    await finder(page).press("Enter");
    await expect(cell(page, "Select on trading.next")).toBeFocused();
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Space");
    await expect(page.getByRole("row", { name: /trading\.next/ })).toContainText("does not exist yet");
    await expect(tray(page)).toContainText("GRANT INSERT ON trading.next TO USER grafana");
    await expect(tray(page)).toContainText("GRANT WRITE_SCHEMA ON root.** TO USER grafana");
    await inspect(page, "tables-editor");
    await apply(page);
    expect(await can(server, "grafana", "INSERT", "trading", "next")).toBe(true);

    await visit("root", "/history?path=trading.next&user=grafana");
    await page.getByRole("button", { name: /^Undo/ }).first().click();
    await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
    await expect.poll(() => can(server, "grafana", "INSERT", "trading", "next")).toBe(false);
  });

  test("a database's grant is replaced by those on its other tables", async ({ page, server, visit }) => {
    await visit("root", "/roles/ln_operators?path=any.maintenance.spare_parts");
    await cell(page, "Select on maintenance.spare_parts").click();
    await expect(page.getByRole("dialog")).toContainText("maintenance.inspections");
    await page.getByRole("button", { name: "Replace by 2 grants" }).click();
    await apply(page);
    expect(await can(server, "contractor7", "SELECT", "maintenance", "spare_parts")).toBe(false);
    expect(await can(server, "contractor7", "SELECT", "maintenance", "work_orders")).toBe(true);
  });

  test("a view is named when it is granted, in who can, and among the findings", async ({ page, visit }) => {
    await visit("root", "/users/sun_li?path=any.trading.wf03_output");
    await cell(page, "Select on trading.wf03_output").click();
    await expect(tray(page)).toContainText("SELECT on it reads root.sgcc1.wf03.**");
    await apply(page);
    await visit("root", "/access?tab=who&privilege=READ_DATA&path=root.sgcc1.wf03.wt01.power");
    const readers = page.getByRole("table", { name: "Through views" });
    await expect(readers.getByRole("row", { name: /contractor7/ })).toContainText("Select on trading.wf03_output");
    await inspect(page, "tables-who");
    await visit("root", "/access?tab=findings");
    const finding = page.getByRole("listitem").filter({ hasText: "View opens series" }).last();
    await expect(finding).toContainText("contractor7");
    await inspect(page, "tables-findings");
    await finding.getByRole("link", { name: "Who can" }).click();
    await expect(page.getByRole("table", { name: "Users who can" })).toContainText("sun_li");
    await visit("root", "/access?tab=map");
    await tablesButton(page).click();
    await expect(page.getByRole("columnheader", { name: "maintenance" })).toBeVisible();
    await inspect(page, "tables-map");
    await visit("root", "/reviews/1");
    await expect(page.getByText(/Read the rows of every table/)).toBeVisible();
    await inspect(page, "tables-review");
  });

  test("the Console switches dialect, an error is explained, and a user is renamed", async ({
    page,
    server,
    visit,
  }) => {
    await visit("root", "/console");
    await page.getByLabel("Dialect").selectOption("table");
    await page
      .getByRole("textbox", { name: "Statements" })
      .fill("LIST PRIVILEGES OF USER contractor7;\nSHOW DATABASES");
    await page.getByRole("button", { name: "Run" }).click();
    await expect(page.getByRole("list", { name: "Results" })).toContainText("maintenance.*");
    await expect(page.getByRole("list", { name: "Comes back" })).toContainText("trading");
    await inspect(page, "tables-console");

    await visit("root", "/access?tab=try&user=contractor7");
    await page
      .getByLabel("Statement or error")
      .fill("803: Access Denied: No permissions for this operation, please add privilege SELECT ON trading.bids");
    await page.getByRole("button", { name: "Explain" }).click();
    await expect(page.getByRole("button", { name: "Grant what is missing" })).toBeVisible();
    await inspect(page, "tables-try");

    await visit("root", "/users/contractor7");
    await page.getByRole("button", { name: "More", exact: true }).click();
    await page.getByRole("button", { name: "Rename" }).click();
    await page.getByLabel("New name").fill("grafana");
    await page.getByLabel("New name").press("Enter");
    await expect(page.getByRole("dialog")).toContainText("There is a user grafana already");
    await inspect(page, "tables-rename");
    await page.getByLabel("New name").fill("contractor8");
    await page.getByLabel("New name").press("Enter");
    await expect(page).toHaveURL(/users\/contractor8$/);
    expect(await can(server, "contractor8", "SELECT", "trading", "wf03_output")).toBe(true);
  });

  test.describe("on a Chinese phone", () => {
    test.use({ locale: "zh-CN", colorScheme: "dark", viewport: { width: 390, height: 844 } });

    test("six columns fit the page", async ({ page, visit }) => {
      await visit("root", "/users/contractor7?path=any.trading.wf03_output");
      await expect(page.getByRole("checkbox", { name: /trading\.wf03_output/ }).first()).toBeChecked();
      await inspect(page, "tables-phone");
    });
  });
});

test.describe("with 100,000 tables", () => {
  test.use({ serve: { env } });

  test("only the rows in sight are in the page, and a name beyond them is still judged", async ({
    page,
    server,
    visit,
  }) => {
    const tables = Array.from({ length: 100_000 }, (_, i) => ({ database: "plant", table: `t${i}` }));
    await server.call("PUT", "catalog", { databases: [], series: [], tables });
    await server.sql("CREATE USER anna 'passwd1'");
    await server.call("POST", "statements", { sql: "GRANT SELECT ON plant.zero TO USER anna", dialect: "table" });
    await visit("root", "/users/anna");
    await expect(page.getByRole("list", { name: "Grants in force" })).toContainText("does not exist yet");
    await finder(page).fill("99998");
    await finder(page).press("Enter");
    await expect(cell(page, "Select on plant.t99998")).toBeFocused();
    await expect(page.getByRole("row", { name: /plant\.zero/ })).toContainText("does not exist yet");
    await expect(page.getByRole("row", { name: /plant\.t99998/ })).not.toContainText("does not exist yet");
    expect(await page.getByRole("row").count()).toBeLessThan(40);
  });
});
