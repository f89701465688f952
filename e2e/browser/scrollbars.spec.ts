import { expect, test } from "../support/browser";
import { launchOptions } from "../support/chromium.mjs";

// Headless Chromium hides its scrollbars. On Windows they take room.
test.use({
  launchOptions: { ...launchOptions, ignoreDefaultArgs: ["--hide-scrollbars"] },
  serve: { args: ["--demo"] },
});

test("a page keeps its width when it grows long enough to scroll", async ({ page, visit }) => {
  const scrolls = () => page.evaluate(() => document.documentElement.scrollHeight > window.innerHeight);
  const width = async () => (await page.getByRole("main").boundingBox()).width;
  await visit("root", "/roles/ln_operators?tab=owners");
  expect(await scrolls()).toBe(false);
  const before = await width();
  await page.getByRole("tab", { name: /^Members/ }).click();
  await expect.poll(scrolls).toBe(true);
  expect(await width()).toBe(before);
});
