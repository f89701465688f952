import type { Page } from "@playwright/test";
import { expect, expectAccessible, settled, test } from "../support/browser";
import { apply, cell, tray } from "../support/pages/editor";

const finder = (page: Page) => page.getByRole("combobox", { name: "Find or add a path" });

async function find(page: Page, text: string) {
  await finder(page).fill(text);
  await finder(page).press("Enter");
}

test("on an empty installation, root creates a user, ticks a grant and unticks it", async ({ page, server, visit }) => {
  const mayWrite = () => server.allowed("ln_write_user", "WRITE_DATA", "root.ln.wf01.wt01.status");
  await visit("root", "/users");
  await page.getByRole("button", { name: "New user" }).first().click();
  await page.getByRole("textbox", { name: "Name" }).fill("ln_write_user");
  await page.getByRole("dialog").getByText("No password yet").click();
  await page.getByRole("button", { name: "Create user" }).click();
  await expect(page.getByText("Type a path such as root.ln above")).toBeVisible();

  await find(page, "root.ln");
  const write = cell(page, "Write data on root.ln.**");
  await write.click();
  await expect(tray(page)).toContainText("GRANT WRITE_DATA ON root.ln.** TO USER ln_write_user");
  await expect(cell(page, "Read data on root.ln.**")).toHaveText("write");
  await expectAccessible(page);
  expect(await mayWrite()).toBe(false);
  await apply(page);
  expect(await mayWrite()).toBe(true);

  await page.reload();
  await settled(page);
  await write.click();
  await expect(tray(page)).toContainText("ln_write_user loses Write data on root.ln.**");
  await apply(page);
  expect(await mayWrite()).toBe(false);

  await test.step("a bad path is refused beside the field, with what would work", async () => {
    const refusal = page.getByRole("main").getByRole("alert");
    for (const [typed, said] of [
      ["root。ln", "“。” is a full-width character"],
      ["ln.wf01", "A path starts with root"],
      ["root..ln", "has an empty node"],
      ["nowhere", "No node that you can see"],
      ["root.a.*", "Did you mean root.a.**?"],
      ["root.a-b", "Write root.`a-b`"],
    ]) {
      await find(page, typed);
      await expect(refusal).toContainText(said);
      await expect(finder(page)).toHaveValue(typed);
    }
    await page.getByRole("button", { name: "Use root.`a-b`" }).click();
    await cell(page, "Write schema on root.`a-b`").click();
    await expect(tray(page)).toContainText("is covered alone, not its children");
    await find(page, "root.ln。wf01");
    await expect(page.getByText("counts as part of a node’s name")).toBeVisible();
    await find(page, " ROOT. spaced ");
    await expect(cell(page, "Read data on root.spaced.**")).toBeFocused();
  });

  await test.step("leaving with staged changes asks", async () => {
    const refuseToLeave = async (leave: () => Promise<unknown>) => {
      const asked = page.waitForEvent("dialog").then(async (dialog) => (await dialog.dismiss(), dialog.type()));
      await leave();
      return asked;
    };
    expect(await refuseToLeave(() => page.getByRole("link", { name: "Roles" }).click())).toBe("confirm");
    await page.keyboard.press("Control+k");
    await page.getByRole("searchbox").fill("Roles");
    await expect(page.getByRole("menuitem", { name: "Roles" })).toHaveAttribute("data-focused");
    expect(await refuseToLeave(() => page.keyboard.press("Enter"))).toBe("confirm");
    await page.getByRole("button", { name: "Dismiss" }).first().dispatchEvent("click");
    expect(await refuseToLeave(() => page.evaluate(() => location.reload()))).toBe("beforeunload");
    await expect(tray(page)).toContainText("1 change");

    page.once("dialog", (dialog) => dialog.accept());
    await page.getByRole("navigation").getByRole("link", { name: "Users" }).click();
    await page.getByRole("link", { name: "ln_write_user" }).click();
    await cell(page, "Maintain").click();
    expect(await refuseToLeave(() => page.evaluate(() => history.back()))).toBe("confirm");
    await expect(page).toHaveURL("/users/ln_write_user");
    await expect(tray(page)).toContainText("GRANT MAINTAIN ON root.**");
    page.once("dialog", (dialog) => dialog.accept());
    await page.goBack();
    await expect(page.getByRole("heading", { name: "Users", level: 1 })).toBeVisible();
  });
});

test.describe("in the demo", () => {
  test.use({ serve: { args: ["--demo"] } });

  test("a delegate grants inside their subtree and is stopped outside it; others only look", async ({
    page,
    server,
    visit,
  }) => {
    for (const [, user, password] of server.output().matchAll(/^ {2}(\w+) +(\S+)/gm))
      server.passwords.set(user, password);
    await visit("ln_admin", "/grant");
    await page.getByRole("textbox", { name: "Name" }).fill("sun_li");
    await page.keyboard.press("Enter");
    await expect(cell(page, "Write data on root.ln.wf02.**")).toBeChecked();
    await settled(page);
    await expect(page.getByRole("main")).not.toContainText(/sgcc|ln_operators/);

    await cell(page, "Write schema on root.ln.wf01.**").click();
    await apply(page);
    expect(await server.allowed("sun_li", "WRITE_SCHEMA", "root.ln.wf01.wt01.status")).toBe(true);

    await find(page, "root.sgcc1");
    await expect(cell(page, "Read data on root.sgcc1.**")).toBeDisabled();
    await expectAccessible(page);
    await page.keyboard.press("Space");
    await expect(page.getByRole("dialog")).toContainText("you need READ_DATA with the grant option");
    await page.keyboard.press("Escape");
    await expect(tray(page)).toBeHidden();

    await visit("contractor7", "/users/contractor7");
    await expect(cell(page, "Write data on root.ln.wf01.**")).toHaveText("ln_operators");
    await expect(page.getByRole("list", { name: "Grants in force" }).getByRole("link")).toHaveText([
      "ln_operators",
      "ln_operators",
    ]);
    await cell(page, "Write schema on root.ln.**").click();
    await expect(tray(page)).toBeHidden();
    await expectAccessible(page);

    await visit("root", "/users/root");
    await expect(cell(page, "Write schema on root.**")).toBeChecked();
    await expect(cell(page, "Manage users")).toBeChecked();
    await expect(page.locator("[role=checkbox]:not([aria-readonly])")).toHaveCount(0);
  });

  test("a search that is answered late takes neither the cursor nor what was typed since", async ({ page, visit }) => {
    await visit("root", "/users/grafana");
    async function findSlowly(path: string, meanwhile: () => Promise<void>) {
      const asked = new Promise((hold) => page.route("**/api/views/treeNode?*", hold, { times: 1 }));
      await find(page, path);
      const route = await asked;
      await meanwhile();
      await route.continue();
      await (await route.request().response()).finished();
      await expectAccessible(page);
    }
    const write = cell(page, "Write data on root.ln.**");
    await findSlowly("root.ln", () => write.focus());
    await expect(finder(page)).toHaveValue("");
    await expect(write).toBeFocused();
    await findSlowly("root.sgcc1", () => finder(page).fill("root.elsewhere"));
    await expect(finder(page)).toHaveValue("root.elsewhere");
    await expect(finder(page)).toBeFocused();
  });

  test("by keyboard alone: a grant with its option, a hole, and a preview gone stale", async ({
    page,
    server,
    visit,
  }) => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const applyByKey = async () => {
      await expect(tray(page).getByRole("button", { name: "Apply" })).toBeEnabled();
      await press("Control+Enter");
    };
    const grants = async () =>
      (await server.sql("LIST PRIVILEGES OF USER keeper")).map((row) => row.slice(1).join(" "));
    await server.sql("CREATE USER keeper 'passwd1'");
    await visit("root", "/users/keeper");
    await finder(page).focus();
    await press("Tab", "Tab", "ArrowDown", "ArrowRight");
    await expect(cell(page, "Read data on root.ln.wf01.**")).toBeVisible();
    await press("ArrowDown", "ArrowRight", "ArrowLeft", "ArrowLeft", "ArrowRight", "ArrowDown", "Space", "g");
    await expect(tray(page)).toContainText("GRANT READ_DATA ON root.ln.wf01.** TO USER keeper WITH GRANT OPTION");
    await applyByKey();
    await expect(tray(page)).toBeHidden();

    await press("/");
    await page.keyboard.type("root.ln.wf01.wt01.st");
    await expect(page.getByRole("option")).toHaveText(["root.ln.wf01.wt01.status"]);
    await press("ArrowDown", "Enter");
    await expect(cell(page, "Read data on root.ln.wf01.wt01.status")).toBeFocused();
    await press("Space");
    await expect(page.getByRole("dialog")).toContainText("A grant cannot have a hole");
    await expect(page.getByRole("dialog")).toContainText("added later");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Replace by 12 grants" }).press("Enter");
    await expect(cell(page, "Read data on root.ln.wf01.wt01.status")).toBeFocused();
    await expect(tray(page)).toContainText("13 changes");

    await expect(tray(page).getByRole("button", { name: "Apply" })).toBeEnabled();
    await server.sql("GRANT READ_DATA ON root.ln.wf01.mast.** TO USER keeper WITH GRANT OPTION");
    await applyByKey();
    await expect(tray(page).getByRole("alert")).toBeVisible();
    await expect(tray(page)).toContainText("12 changes");
    expect(await grants()).toHaveLength(2);
    await applyByKey();
    await expect(tray(page)).toBeHidden();
    expect((await grants()).filter((grant) => grant.endsWith("READ_DATA true"))).toHaveLength(12);
    expect(await server.allowed("keeper", "READ_DATA", "root.ln.wf01.wt01.status")).toBe(false);
    expect(await server.allowed("keeper", "READ_DATA", "root.ln.wf01.wt01.power")).toBe(true);

    await press("Home", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "Enter");
    await expect(page.getByRole("menuitem", { name: "Who can reach this?" })).toHaveAttribute(
      "href",
      "/access?tab=who&path=root.ln.**",
    );
    await page.getByRole("menuitem", { name: "Show this node alone" }).press("Enter");
    await expect(cell(page, "Read data on root.ln")).toBeFocused();
    await press("ArrowRight", "ArrowRight", "ArrowRight", "Space");
    await expect(tray(page)).toContainText("GRANT WRITE_SCHEMA ON root.ln TO USER keeper");
  });
});

test("a node with 50,000 children keeps few rows in the page, and fits a phone", async ({ page, server, visit }) => {
  const series = Array.from({ length: 50_000 }, (_, i) => `root.big.d${String(i).padStart(5, "0")}.s`);
  expect((await server.call("PUT", "catalog", { databases: ["root.big"], series })).status).toBe(200);
  await server.sql("CREATE ROLE crew; GRANT READ_DATA ON root.big.** TO ROLE crew");
  await page.setViewportSize({ width: 375, height: 740 });
  await visit("root", "/roles/crew?path=root.big.d49999.s");
  const [grid, last] = [page.getByRole("treegrid"), cell(page, "Read data on root.big.d49999.s")];
  await expect(last).toBeFocused();
  await settled(page);
  await expect(last).toBeInViewport();

  await page.getByRole("button", { name: "Show more (49,900 left)" }).click();
  await expect(grid).toHaveAttribute("aria-rowcount", "206");
  await expect(cell(page, "Read data on root.big.d00100.**")).toBeInViewport();
  expect(await grid.getByRole("row").count()).toBeLessThanOrEqual(42);

  await find(page, "31415");
  await expect(cell(page, "Read data on root.big.d31415.**")).toBeFocused();
  await page.keyboard.press("Space");
  await expect(page.getByRole("dialog")).toContainText("grants on 49,999 other branches, and the limit is 500");
  // Sent to the dialog, which may not have taken the focus yet.
  await page.getByRole("dialog").press("Escape");
  await cell(page, "Write data on root.big.d31415.**").click();
  await expect(tray(page)).toContainText("The role crew gains Write data on root.big.d31415.**");
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await apply(page);
  expect(await grid.getByRole("row").count()).toBeLessThanOrEqual(42);
});
