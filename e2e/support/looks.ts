import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { createTranslator } from "next-intl";
import { expect, expectAccessible, settled } from "./browser";

// SHOTS=folder keeps a picture of every screen that is inspected.
const { SHOTS } = process.env;

const SCREENS = {
  laptop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 375, height: 740 }, hasTouch: true },
};

/** Every language, theme and screen, by names such as `zh-dark-phone`. Give one to `test.use`. */
const LOOKS = new Map(
  ["en-US", "zh-CN"].flatMap((locale) =>
    (["light", "dark"] as const).flatMap((colorScheme) =>
      Object.entries(SCREENS).map(
        ([screen, options]) =>
          [`${locale.slice(0, 2)}-${colorScheme}-${screen}`, { locale, colorScheme, ...options }] as const,
      ),
    ),
  ),
);

/** These looks; or all eight with LOOKS=all. */
export const looksAmong = (...usual: string[]) =>
  [...LOOKS].filter(([name]) => process.env.LOOKS === "all" || usual.includes(name));

/** In this one look, the stories are told with the keyboard alone. */
export const goesByKeys = (look: string) => look.endsWith("en-light-laptop");

/** Words a message as the pages do in this locale. Playwright's loader cannot import `lib/i18n`, with its JSON files. */
export function wordsIn(tag: string) {
  const locale = tag.slice(0, 2);
  const folder = `lib/i18n/${locale}`;
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  const subjects = files.map((file) => [path.parse(file).name, JSON.parse(readFileSync(`${folder}/${file}`, "utf8"))]);
  return createTranslator({ locale, messages: Object.fromEntries(subjects) });
}

export async function keepPicture(page: Page, name: string) {
  if (SHOTS) await page.screenshot({ path: `${SHOTS}/${name.replace(/\W+/g, "-")}.png`, animations: "disabled" });
}

/** The screen is accessible, and no wider than the window. */
export async function inspect(page: Page, name: string) {
  await settled(page);
  await keepPicture(page, name);
  await expectAccessible(page);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  expect.soft(overflow, name).toBeLessThanOrEqual(0);
}
