// `npm test`, `npm test -- all`, or `npm test -- unit browser` for some parts. It installs and builds what is missing.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { build, ROOT } from "../../lib/cli/launcher/build.mjs";
import { findOnPath, launchOptions } from "../support/chromium.mjs";
import { pgbouncerProgram, postgresFolder } from "../support/postgres-folder.mjs";

/** The last characters of each failed command are printed again at the end, where a long log is read. */
const ENDING = 10_000;
const failures = [];

/** Prints the output in one piece, so that two commands do not mix their lines. */
async function passes(title, ...args) {
  console.log(`── ${title} has started`);
  const child = spawn("npx", ["--no", "--", ...args], { cwd: ROOT, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const [status] = await once(child, "close");
  console.log(`\n── ${title}\n${output}`);
  if (status !== 0) failures.push(`\n── ${title} has failed\n${stripVTControlCharacters(output).slice(-ENDING)}`);
  return status === 0;
}

async function hasChromium() {
  const { chromium } = await import("@playwright/test");
  return (
    Boolean(launchOptions.executablePath) ||
    existsSync(chromium.executablePath()) ||
    passes("fetching Chromium", "playwright", "install", "chromium")
  );
}

const vitest = (project) => ["vitest", "run", "--project", project];

const PARTS = {
  format: { run: ["prettier", "--check", "--log-level=warn", "."] },
  lint: { run: ["eslint", "--max-warnings=0", "."] },
  types: { run: ["tsc"] },
  unit: { run: vitest("unit") },
  postgresql: {
    run: vitest("postgresql"),
    needs: "PostgreSQL and PgBouncer",
    has: () => postgresFolder() && pgbouncerProgram(),
  },
  system: { run: vitest("system") },
  browser: { run: ["playwright", "test", "--grep-invert=@iotdb"], needs: "Chromium", has: hasChromium },
  iotdb: { run: vitest("iotdb"), needs: "Java and Maven", has: () => findOnPath("java") && findOnPath("mvn") },
  "iotdb-browser": {
    run: ["playwright", "test", "--grep=@iotdb", "--workers=1", "--output=.cache/playwright-iotdb"],
    needs: "Java, Maven and Chromium",
    has: () => PARTS.iotdb.has() && hasChromium(),
  },
};

/** These need only Node.js and Chromium. */
const EVERYDAY = ["format", "lint", "types", "unit", "browser"];

/** Parts run two at a time, as most leave a core idle. Those that start IoTDB run one after the other, for memory. */
const QUEUE = [
  ["iotdb", "iotdb-browser"],
  ["browser"],
  ["system"],
  ["lint"],
  ["unit"],
  ["postgresql"],
  ["types", "format"],
];

async function runPart(name) {
  const { run, needs, has } = PARTS[name];
  if (has && !(await has()))
    return { outcome: process.env.CI === "true" ? "failed" : "skipped", note: `needs ${needs}` };
  const started = Date.now();
  const outcome = (await passes(name, ...run)) ? "passed" : "failed";
  return { outcome, note: `${Math.round((Date.now() - started) / 1000)} s` };
}

const named = process.argv.length > 2 ? process.argv.slice(2) : EVERYDAY;
const asked = named.includes("all") ? Object.keys(PARTS) : named;
if (asked.some((name) => !Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are: all, ${Object.keys(PARTS).join(", ")}`);

await build();
const results = new Map();
const waiting = QUEUE.values();
async function work() {
  for (const names of waiting) {
    for (const name of names.filter((each) => asked.includes(each))) results.set(name, await runPart(name));
  }
}
await Promise.all([work(), work()]);
const outcomes = asked.map((name) => ({ name, ...results.get(name) }));

for (const failure of failures) console.log(failure);
const count = (wanted) => outcomes.filter(({ outcome }) => outcome === wanted).length;
console.log(
  `\n${outcomes.map(({ name, outcome, note }) => `${name.padEnd(15)}${outcome.padEnd(9)}${note}`).join("\n")}`,
);
console.log(`parts: ${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped`);
process.exitCode = count("failed") > 0 ? 1 : 0;
