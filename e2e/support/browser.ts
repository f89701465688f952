import { readFileSync } from "node:fs";
import { test as base, expect, type Page } from "@playwright/test";
import { rewindable } from "./rewind";
import { PASSWORD, startServer, type Server } from "./server";

export { expect };

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

interface Fixtures {
  /** Settings and arguments of this test's server: `test.use({ serve: { args: ["--demo"] } })`. */
  serve: { env?: Record<string, string>; args?: string[] };
  /** A console on the production build, with its database as it was at the start. */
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

export const test = base.extend<Fixtures, { running: Map<string, { server: Server; rewind: () => void }> }>({
  serve: [{}, { option: true }],
  running: [
    async ({}, use) => {
      const running = new Map();
      await use(running);
      for (const { server } of running.values()) await server.stop("SIGKILL");
    },
    { scope: "worker" },
  ],
  server: async ({ serve, running }, use) => {
    const key = JSON.stringify(serve);
    const known = running.get(key);
    known?.rewind();
    const server = known?.server ?? (await startServer(serve.env, serve.args));
    // One that talks to another server, or is set up for one test, is not kept.
    const isKept = Object.keys(serve.env ?? {}).every((name) => name === "GRANTREE_GENERATION");
    if (isKept && !known) running.set(key, { server, rewind: rewindable(server.dataDir) });
    await use({ ...server, ...server.newClient() });
    if (!isKept) await server.stop("SIGKILL");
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
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(AXE);
  const violations = await page.evaluate(async () => {
    // Describing all that passes would take as long as the checks.
    const { violations } = await window.axe.run({ preload: false, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
  });
  expect(violations).toEqual([]);
}

/** Ticks a checkbox as a mouse does: its input is hidden inside its label. */
export const tick = (page: Page, name: string) =>
  page
    .locator("label")
    .filter({ has: page.getByRole("checkbox", { name, exact: true }) })
    .click();
