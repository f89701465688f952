import { existsSync } from "node:fs";
import path from "node:path";

/** @param {string[]} names */
export const findOnPath = (...names) =>
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find((file) => existsSync(file));

/** The Chromium on PATH if there is one, and otherwise Playwright's own. The headless shell is much the lighter. */
export const launchOptions = {
  executablePath: findOnPath("chromium-headless-shell") ?? findOnPath("chromium", "chromium-browser", "google-chrome"),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};
