// `npm test`, or `npm test -- unit browser` for some parts. It installs and builds whatever is missing first.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { build, ROOT } from "../lib/cli/launcher/build.mjs";
import { findOnPath, launchOptions } from "./support/chromium.mjs";
import { postgresFolder } from "./support/postgres-folder.mjs";

const passes = (...args) => spawnSync("npx", ["--no", "--", ...args], { cwd: ROOT, stdio: "inherit" }).status === 0;

async function hasChromium() {
  const { chromium } = await import("@playwright/test");
  return (
    Boolean(launchOptions.executablePath) ||
    existsSync(chromium.executablePath()) ||
    passes("playwright", "install", "chromium")
  );
}

const vitest = (project) => ["vitest", "run", "--project", project];

const PARTS = {
  format: { run: ["prettier", "--check", "--log-level=warn", "."] },
  lint: { run: ["eslint", "--max-warnings=0", "."] },
  types: { run: ["tsc"] },
  unit: { run: vitest("unit") },
  postgresql: { run: vitest("postgresql"), needs: "PostgreSQL", has: postgresFolder },
  system: { run: vitest("system") },
  browser: { run: ["playwright", "test", "--grep-invert=@iotdb"], needs: "Chromium", has: hasChromium },
  iotdb: { run: vitest("iotdb"), needs: "Java and Maven", has: () => findOnPath("java") && findOnPath("mvn") },
  "iotdb-browser": {
    run: ["playwright", "test", "--grep=@iotdb", "--workers=1"],
    needs: "Java, Maven and Chromium",
    has: () => PARTS.iotdb.has() && hasChromium(),
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (asked.some((name) => !Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}`);

await build();
const outcomes = [];
for (const name of asked) {
  const { run, needs, has } = PARTS[name];
  const started = Date.now();
  console.log(`\n── ${name}`);
  const lacking = has && !(await has());
  const outcome = lacking ? (process.env.CI === "true" ? "failed" : "skipped") : passes(...run) ? "passed" : "failed";
  outcomes.push({ name, outcome, note: lacking ? `needs ${needs}` : `${Math.round((Date.now() - started) / 1000)} s` });
}

const count = (wanted) => outcomes.filter(({ outcome }) => outcome === wanted).length;
console.log(
  `\n${outcomes.map(({ name, outcome, note }) => `${name.padEnd(15)}${outcome.padEnd(9)}${note}`).join("\n")}`,
);
console.log(`parts: ${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped`);
process.exitCode = count("failed") > 0 ? 1 : 0;
