import path from "node:path";
import Database from "libsql";
import { codeOf, STEP } from "../support/codes";
import { expect, settled, signInByForm, test as base } from "../support/browser";
import { selfSigned } from "../support/iotdb/certificate";
import { inspect } from "../support/looks";
import { startProvider } from "../support/provider";

const test = base.extend({
  provider: async ({}, use) => {
    const provider = await startProvider();
    await use(provider);
    provider.stop();
  },
});

const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Makes every sign-in as good as a quarter of an hour old. */
function age({ dataDir }) {
  const database = new Database(path.join(dataDir, "grantree.db"), { timeout: 10_000 });
  database.exec(`UPDATE "Session" SET "provedAt" = '${new Date(Date.now() - 900_000).toISOString()}'`);
  database.close();
}

async function enrolInDialog(page, story) {
  await button(page, "Set up").click();
  const secret = await page.getByRole("group", { name: "Key" }).textContent();
  await page.getByLabel("Code", { exact: true }).fill("12345");
  await button(page, "Turn on").click();
  await expect(page.getByText("That is not the code for this key")).toBeVisible();
  await inspect(page, `${story}-enrol`);
  await page.getByLabel("Code", { exact: true }).fill(codeOf(secret));
  await button(page, "Turn on").click();
  const recoveryCodes = (await page.getByRole("group", { name: "Recovery codes" }).textContent()).split("\n");
  await inspect(page, `${story}-recovery-codes`);
  await button(page, "Close").last().click();
  return { secret, recoveryCodes };
}

async function giveCode(page, code) {
  await expect(page).toHaveURL(/sign-in\/code/);
  await settled(page);
  await page.getByLabel("Code").fill(code);
  await button(page, "Sign in").click();
}

async function beAtProvider(page, who) {
  await page.getByLabel("Who").fill(who);
  await button(page, "Go on").click();
}

test.describe("with a factor required of admins", () => {
  test.use({ serve: { env: { GRANTREE_SECOND_FACTOR: "admins" } } });

  test("root enrols, signs in with a code, is asked again for a token, and clears a lost device", async ({
    page,
    server,
  }) => {
    test.slow();
    await page.goto("/users");
    await signInByForm(page, "root", "root");
    await expect(page).toHaveURL("/second-factor");
    await inspect(page, "door-required");
    const { secret, recoveryCodes } = await enrolInDialog(page, "door");
    await button(page, "Sign out").first().waitFor();
    await expect(page).not.toHaveURL(/second-factor/);

    await page.context().clearCookies();
    await page.goto("/access?tab=tokens");
    await signInByForm(page, "root", "root");
    await giveCode(page, "no code");
    await expect(page.getByText("That code is wrong")).toBeVisible();
    await inspect(page, "door-code");
    await giveCode(page, codeOf(secret, Date.now() + STEP));

    await button(page, "Issue a token").click();
    await page.getByLabel("Service", { exact: true }).fill("drift");
    await page.getByLabel("Scope").selectOption("read");
    await inspect(page, "door-token");
    age(server);
    await button(page, "Issue").click();
    await page.getByLabel("Password").fill("root");
    await page.getByLabel("Code", { exact: true }).fill(recoveryCodes[0]);
    await inspect(page, "door-again");
    await button(page, "Confirm").click();
    const token = await page.getByRole("group", { name: "Token", exact: true }).textContent();
    expect((await server.send("POST", "statements", { sql: "LIST USER" }, token)).body.rows).toEqual([["root"]]);
    await button(page, "Close").last().click();
    await expect(page.getByRole("row", { name: /drift.*Read/ })).toBeVisible();
    await inspect(page, "door-tokens");

    const root = (await server.send("POST", "sessions", { user: "root", password: "root", code: recoveryCodes[1] }))
      .body;
    await server.send("POST", "statements", { sql: "CREATE USER anna 'passwd1'" }, root.token);
    const anna = (await server.call("POST", "second-factor", { password: "passwd1" }, "anna")).body;
    await server.call("PUT", "second-factor", { code: codeOf(anna.secret) }, "anna");
    const enterAsAnna = () => server.send("POST", "sessions", { user: "anna", password: "passwd1" });
    expect(await enterAsAnna()).toMatchObject({ status: 401, body: { needs: "code" } });
    await page.goto("/users/anna?tab=sign-ins");
    await inspect(page, "door-user");
    await button(page, "Clear").click();
    await page.getByRole("dialog").getByRole("button", { name: "Clear" }).click();
    await expect(page.getByText("None is set up.")).toBeVisible();
    expect((await enterAsAnna()).status).toBe(200);
    await page.goto("/history");
    await expect(page.getByText("The second factor of anna is removed")).toBeVisible();
    await inspect(page, "door-history");
    await button(page, "Sign out").click();
    await page.waitForURL("/sign-in");
    await signInByForm(page, "anna");
    await expect(page.getByText("root cleared your second factor")).toBeVisible();
    await inspect(page, "door-told");
    for (const hidden of [secret, token, ...recoveryCodes]) expect(server.output()).not.toContain(hidden);
  });
});

test.describe("with a provider", () => {
  test.use({ serve: async ({ provider }, use) => use({ env: provider.settings }) });

  test("a team lead links by a password link, and never has a password", async ({ page, server }) => {
    test.slow();
    await page.setViewportSize({ width: 375, height: 740 });
    const file = { version: 1, users: [{ name: "lead" }] };
    await server.call("POST", "imports?name=a.json&apply=true", file);
    await page.goto((await server.call("POST", "password-links", { users: ["lead"] })).body.links[0].url);
    await button(page, "Use single sign-on instead").waitFor();
    await inspect(page, "sso-link");
    await button(page, "Use single sign-on instead").click();
    await beAtProvider(page, "li.wei");
    await page.waitForURL((url) => url.origin === server.url && !url.pathname.startsWith("/sso"));

    await page.context().clearCookies({ domain: "127.0.0.1" });
    await page.goto("/account");
    await inspect(page, "sso-sign-in");
    await page.getByRole("link", { name: "Use single sign-on" }).click();
    await expect(page.getByText("li.wei@example.com")).toBeVisible();
    await inspect(page, "sso-account");

    age(server);
    await button(page, "Set up").click();
    const [popup] = await Promise.all([page.waitForEvent("popup"), button(page, "Use single sign-on").click()]);
    await beAtProvider(popup, "li.wei");
    const secret = await page.getByRole("group", { name: "Key" }).textContent();
    await page.getByLabel("Code", { exact: true }).fill(codeOf(secret));
    await button(page, "Turn on").click();
    await page.getByRole("group", { name: "Recovery codes" }).waitFor();

    await page.context().clearCookies({ domain: "127.0.0.1" });
    await page.goto("/sso?next=/account");
    await giveCode(page, codeOf(secret, Date.now() + STEP));
    await expect(page.getByText("10 recovery codes are left")).toBeVisible();
  });

  test("a matching name is turned away until its user links it on My account", async ({ page, server }) => {
    await server.sql("CREATE USER anna 'passwd1'");
    const fromElsewhere = await page.request.get("/sso", {
      headers: { "sec-fetch-site": "cross-site" },
      maxRedirects: 0,
    });
    expect(fromElsewhere.headers().location).toBe("/sign-in");
    await page.goto("/sso?next=/account");
    await beAtProvider(page, "anna");
    await expect(page.getByText("That identity is linked to no user")).toBeVisible();
    await inspect(page, "sso-problem");
    await page.getByRole("link", { name: "Back" }).click();
    await page.waitForURL(/sign-in/);
    await signInByForm(page, "anna");
    await button(page, "Link my identity").click();
    await beAtProvider(page, "anna");
    await expect(page.getByText("anna@example.com")).toBeVisible();
    await inspect(page, "sso-linked");
  });
});

test.describe("with a certificate", () => {
  const { cert, key } = selfSigned();
  test.use({ ignoreHTTPSErrors: true, serve: { env: { GRANTREE_TLS_CERT: cert, GRANTREE_TLS_KEY: key } } });

  test("the form signs in over HTTPS, and the cookies are for HTTPS alone", async ({ page, server }) => {
    await page.goto("/users");
    await signInByForm(page, "root", "root");
    await expect(page.getByRole("heading", { name: "Users", level: 1 })).toBeVisible();
    const { port } = new URL(server.url);
    const cookies = (await page.context().cookies()).map(({ name, secure }) => [name, secure]).sort();
    expect(cookies).toEqual([
      [`__Host-grantree-${port}`, true],
      [`__Host-grantree-browser-${port}`, true],
      ["zone", true],
    ]);
    expect(server.output()).not.toMatch(/"level":(40|50)|failed/);
  });
});
