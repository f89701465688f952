import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/chromium.mjs";

export default defineConfig({
  testDir: "e2e/browser",
  outputDir: ".cache/playwright",
  reporter: "list",
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  use: {
    launchOptions,
    locale: "en-US",
    timezoneId: "Asia/Shanghai",
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
  },
});
