import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { PASSWORD, startServer, type Server } from "./server";

export { expect };

interface Fixtures {
  /** Settings and arguments of this test's server: `test.use({ serve: { args: ["--demo"] } })`. */
  serve: { env?: Record<string, string>; args?: string[] };
  /** A console of this test's own, on the production build. */
  server: Server;
  /** Signs the browser in without the form, and opens a page. */
  visit: (user: string, href: string) => Promise<void>;
}

/** Waits until React has taken over the page; a click before that would do nothing. */
export async function settled(page: Page) {
  await page.waitForFunction(() =>
    Object.keys(document.querySelector("main") ?? {}).some((key) => key.startsWith("__reactFiber")),
  );
  await expect(page.getByRole("status", { name: /^(Loading|加载中)$/ })).toHaveCount(0);
  // On a touch screen, React Aria keeps a dialog unseen until the keyboard has had time to come up.
  await page.waitForFunction(() =>
    [...document.querySelectorAll("[role=dialog]")].every((each) => each.checkVisibility({ opacityProperty: true })),
  );
  await page.waitForFunction(() => document.fonts.status === "loaded");
}

export const test = base.extend<Fixtures>({
  serve: [{}, { option: true }],
  server: async ({ serve }, use) => {
    const server = await startServer(serve.env, serve.args);
    await use(server);
    await server.stop("SIGKILL");
  },
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page }, use) => {
    const noise: string[] = [];
    page.on("console", (message) => noise.push(`${message.type()}: ${message.text()} ${message.location().url}`));
    page.on("pageerror", (error) => noise.push(String(error)));
    await use(page);
    expect(noise, "the browser's console stays silent").toEqual([]);
  },
  visit: ({ page, server }, use) =>
    use(async (user, href) => {
      const name = `grantree-${new URL(server.url).port}`;
      await page.context().addCookies([{ name, value: await server.token(user), url: server.url }]);
      await page.goto(href);
      await settled(page);
    }),
});

export async function signInByForm(page: Page, user: string, password = PASSWORD) {
  await settled(page);
  await page.getByLabel("User name").fill(user);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

export async function expectAccessible(page: Page) {
  await settled(page);
  // Colours are measured once they have stopped fading.
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((each) => each instanceof CSSTransition)
        .map((each) => each.finished),
    ),
  );
  // The legacy mode spares a blank page for each run. It only cannot see into frames, and there are none.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([]);
}

/** Ticks a checkbox as a mouse does: its input is hidden inside its label. */
export const tick = (page: Page, name: string) =>
  page
    .locator("label")
    .filter({ has: page.getByRole("checkbox", { name, exact: true }) })
    .click();
