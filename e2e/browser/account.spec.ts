import { expect, expectAccessible, settled, signInByForm, test } from "../support/browser";

test("an operator changes their password on a phone", async ({ page, server }) => {
  await page.setViewportSize({ width: 375, height: 720 });
  await server.sql(
    "CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna; GRANT READ_DATA ON root.ln.** TO ROLE crew",
  );
  const elsewhere = await server.token("anna");
  await page.goto("/");
  await signInByForm(page, "anna", "wrong");
  await expect(page.getByText("The user name or password is wrong")).toBeVisible();
  await expect(page.getByLabel("User name")).toHaveValue("anna");
  await expectAccessible(page);
  await signInByForm(page, "anna");
  await expect(page.getByRole("list", { name: "What you can reach" })).toHaveText(/crew.*root\.ln\.\*\*.*Read data/);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Change password" }).click();
  const fresh = page.getByLabel("New password", { exact: true });
  await page.getByLabel("Current password").fill("not-it");
  await fresh.fill("abcd");
  await expect(page.getByRole("meter")).toHaveAttribute("aria-valuetext", "Very weak");
  await fresh.fill("Turbine-47^mist");
  await expect(page.getByRole("meter")).toHaveAttribute("aria-valuetext", "Strong");
  await page.getByLabel("Repeat the new password").fill("Turbine-47^mis");
  await page.keyboard.press("Enter");
  await expect(page.getByText("The two passwords differ.")).toBeVisible();
  await page.getByLabel("Repeat the new password").fill("Turbine-47^mist");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Current password")).toHaveAccessibleDescription("That is not your current password.");
  await expectAccessible(page);

  await page.getByLabel("Current password").fill("passwd1");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/home");
  expect((await server.send("POST", "sessions", { user: "anna", password: "Turbine-47^mist" })).status).toBe(200);
  expect((await server.send("POST", "statements", { sql: "LIST ROLE OF USER anna" }, elsewhere)).status).toBe(401);
  expect(server.output()).not.toContain("Turbine");
});

test("the warning about root's default password leads to the form, and then is gone", async ({ page, visit }) => {
  await visit("root", "/users");
  await page.getByRole("link", { name: "Change it now" }).click();
  await page.getByLabel("Current password").fill("root");
  await page.getByLabel("New password", { exact: true }).fill("Better-1");
  await page.getByLabel("Repeat the new password").fill("Better-1");
  await page.getByRole("button", { name: "Change password" }).click();
  await expect(page.getByRole("heading", { name: "First steps" })).toBeVisible();
  await expect(page.getByText("still has its default password")).toBeHidden();
});

test("language and theme are kept", async ({ page, visit }) => {
  await visit("root", "/account");
  await page
    .getByRole("main")
    .getByRole("button", { name: /^Theme/ })
    .click();
  await page.getByRole("menuitem", { name: "Dark" }).click();
  await page
    .getByRole("main")
    .getByRole("button", { name: /^Language/ })
    .click();
  await page.getByRole("menuitem", { name: "简体中文" }).click();
  await expect(page.getByRole("heading", { name: "我的账号" })).toBeVisible();
  await page.goto("/users");
  await settled(page);
  await expect(page.locator("html")).toHaveAttribute("lang", "zh-Hans");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expectAccessible(page);
});
