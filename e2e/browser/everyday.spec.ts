import { expect, settled, signInByForm, test } from "../support/browser";
import { inspect } from "../support/looks";
import { apply, cell, tray } from "../support/pages/editor";
import { startServer } from "../support/server";
import { translate } from "../support/translator";

const button = (page, name) => page.getByRole("button", { name, exact: true });

test.describe("translated by the browser", () => {
  test.use({ serve: { args: ["--demo"] } });

  test("every page and tab goes on working", async ({ page, visit }) => {
    test.slow();
    await visit("root", "/users");
    const links = await page.getByRole("navigation").first().getByRole("link").all();
    const hrefs = await Promise.all(links.map((link) => link.getAttribute("href")));
    expect(hrefs.length).toBeGreaterThan(5);
    for (const href of [...hrefs, "/users/sun_li", "/roles/ln_operators", "/reviews/1", "/account"]) {
      await page.goto(href);
      await settled(page);
      await translate(page);
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await expect(tab).toHaveAttribute("aria-selected", "true");
      }
      await page.getByRole("navigation").first().getByRole("link", { name: "Roles" }).click();
      await expect(page.getByRole("heading", { name: "Roles", level: 1 })).toBeVisible();
    }
  });
});

test("on a translated page, grants are ticked, counted and applied", async ({ page, server, visit }) => {
  await server.sql("CREATE ROLE crew");
  await visit("root", "/roles/crew");
  await translate(page);
  const finder = page.getByRole("combobox", { name: "Find or add a path" });
  await finder.fill("root.ln");
  await finder.press("Enter");
  for (const [i, name] of ["Read data", "Read schema", "Write data"].entries()) {
    await cell(page, `${name} on root.ln.**`).click();
    await expect(
      tray(page)
        .locator("font font", { hasText: new RegExp(`${i + 1} change`) })
        .first(),
    ).toBeVisible();
  }
  await apply(page);
  expect(await server.sql("LIST PRIVILEGES OF ROLE crew")).toHaveLength(3);
});

test("a role starts as a copy, and a user gets the roles of another with their ends", async ({
  page,
  server,
  visit,
}) => {
  const access = `{version: 1, roles: [{name: crew, grants: [{privilege: READ_DATA, path: root.a.**}]}],
    users: [{name: anna, roles: [{name: crew, until: 2099-03-31}]}, {name: bert}]}`;
  const headers = { authorization: `Bearer ${await server.token("root")}` };
  await fetch(`${server.url}/api/v1/imports?name=a.yaml&apply=true`, { method: "POST", headers, body: access });
  await visit("root", "/roles");
  await button(page, "New role").click();
  await page.getByRole("dialog").getByLabel("Name").fill("more");
  await button(page, "Start as a copy…").click();
  await page.getByRole("option", { name: "crew" }).click();
  await inspect(page, "copy-role");
  await button(page, "Preview").click();
  await button(page, "Create role").click();
  await expect(page).toHaveURL(/roles\/more$/);
  expect(await server.sql("LIST PRIVILEGES OF ROLE more")).toEqual([["more", "root.a.**", "READ_DATA", false]]);

  await visit("root", "/users/bert?tab=roles");
  await page
    .getByRole("button", { name: /^Add (?:to )?roles/ })
    .first()
    .click();
  await button(page, "Same as another user…").click();
  await page.getByRole("option", { name: "anna" }).click();
  await button(page, "Preview").click();
  await expect(page.getByText("-- bert is in crew until 2099-03-31")).toBeVisible();
  await button(page, "Give the roles").click();
  await expect.poll(() => server.sql("LIST ROLE OF USER bert")).toEqual([["crew"]]);
});

test("Copy works where the browser offers no clipboard, as over plain HTTP", async ({ page, visit }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "isSecureContext", { value: false });
    Object.defineProperty(navigator, "clipboard", { value: undefined });
  });
  await visit("root", "/files");
  const text = page.getByLabel("Or paste its text").first();
  await text.fill("create role crew");
  await button(page, "Show the plan").first().click();
  await button(page, "Copy").click();
  await expect(button(page, "Copied")).toBeVisible();
  await button(page, "Back").click();
  await text.fill("");
  await text.press("ControlOrMeta+v");
  await expect(text).toHaveValue(/^CREATE ROLE crew/);
});

test("two consoles on one host keep their sign-ins", async ({ page, server }) => {
  const other = await startServer();
  try {
    for (const { url } of [server, other]) {
      await page.goto(`${url}/account/password`);
      await page.getByText("Forgotten your password?").click();
      await expect(page.getByText("grantree reset-root-password")).toBeVisible();
      await inspect(page, "forgotten");
      await signInByForm(page, "root", "root");
      await expect(page).toHaveURL(`${url}/account/password`);
    }
    await page.goto(`${server.url}/account/password`);
    await expect(page).toHaveURL(`${server.url}/account/password`);
  } finally {
    await page.goto("about:blank");
    await other.stop();
  }
});

test("while the console does not answer, what is staged stays, and signing out says that it failed", async ({
  page,
  server,
  visit,
}) => {
  await server.sql("CREATE ROLE crew");
  await visit("root", "/roles/crew");
  await cell(page, "Read data on root.**").click();
  const isCall = (request) => request.method() === "POST" || request.url().includes("/api/views/");
  await page.route("**", (route) =>
    isCall(route.request()) ? route.fulfill({ body: "Bad gateway" }) : route.continue(),
  );
  await tray(page).getByRole("button", { name: "Apply" }).click();
  await expect(tray(page).getByRole("alert")).toBeVisible();
  await page.unrouteAll();
  await apply(page);
  expect(await server.sql("LIST PRIVILEGES OF ROLE crew")).toHaveLength(1);

  await page.route("**/roles/crew", (route) => route.fulfill({ body: "Bad gateway" }));
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("banner").getByRole("alert")).toBeVisible();
  await expect(page).toHaveURL("/roles/crew");
});

test("from the second page on, times arrive in the browser's zone", async ({ page, server, visit }) => {
  await server.sql("CREATE ROLE crew");
  await visit("root", "/users");
  const zones = async () =>
    new Set((await (await page.request.get("/history")).text()).match(/(?<=<time [^>]*title=")[^"]+/g));
  await expect.poll(zones).toEqual(new Set(["Asia/Shanghai"]));
  await page.context().addCookies([{ name: "zone", value: "Nowhere", url: server.url }]);
  expect(await zones()).toEqual(new Set(["UTC"]));
});
