// `npm run screenshots` takes the pictures in docs/images again, from the demo.
import { chromium, expect, type Page } from "@playwright/test";
import { settled } from "../support/browser";
import { launchOptions } from "../support/chromium.mjs";
import { startServer } from "../support/server";

async function stageAGrant(page: Page) {
  await page
    .getByRole("checkbox", { name: /root\.ln\.wf01\.\*\*/ })
    .nth(3)
    .click();
  await expect(page.getByText("GRANT WRITE_SCHEMA")).toBeVisible();
  await page.mouse.move(0, 0);
}

const SHOTS = [
  { file: "editor", user: "root", href: "/users/sun_li", locale: "en-US", prepare: stageAGrant },
  { file: "editor-zh", user: "root", href: "/users/sun_li", locale: "zh-CN", prepare: stageAGrant },
  { file: "map", user: "root", href: "/access?tab=map", locale: "en-US" },
  { file: "review", user: "anna_lead", href: "/reviews/1", locale: "en-US" },
];

const server = await startServer({ GRANTREE_ROOT_PASSWORD: "Turbine-42" }, ["--demo"]);
const browser = await chromium.launch(launchOptions);
try {
  for (const { file, user, href, locale, prepare } of SHOTS) {
    const context = await browser.newContext({ locale, viewport: { width: 1280, height: 800 } });
    server.passwords.set(user, "Turbine-42");
    await context.addCookies([{ name: "grantree", value: await server.token(user), url: server.url }]);
    const page = await context.newPage();
    await page.goto(server.url + href, { waitUntil: "networkidle" });
    await settled(page);
    await prepare?.(page);
    await page.screenshot({ path: `docs/images/${file}.png` });
    console.log(`docs/images/${file}.png`);
  }
} finally {
  await browser.close();
  await server.stop();
}
