// `npm run bench`, or `npm run bench -- core http` for some parts. It prints the table of docs/performance.md.
import { cpus, totalmem } from "node:os";
import { benchAudit } from "./audit";
import { benchBrowser } from "./browser";
import { benchCommand } from "./command";
import { benchConnected } from "./connected";
import { benchCore } from "./core";
import { benchDirectory } from "./directory";
import { benchEngine } from "./engine";
import { benchHttp } from "./http";
import { benchImports } from "./imports";
import { benchLargest } from "./largest";
import { endGroup, missedTargets } from "./measure";
import { benchPeople } from "./people";

const PARTS = {
  core: benchCore,
  imports: benchImports,
  engine: benchEngine,
  http: benchHttp,
  audit: benchAudit,
  command: benchCommand,
  people: benchPeople,
  largest: benchLargest,
  directory: benchDirectory,
  browser: benchBrowser,
  connected: benchConnected,
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (asked.some((name) => !Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are: ${Object.keys(PARTS).join(", ")}`);

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node.js ${process.version}\n`,
);
console.log("| What | Measured | Result | Target |\n|---|---|---|---|");
for (const name of asked) await PARTS[name]().finally(endGroup);
console.log(`\nTargets missed: ${missedTargets()}. The run took ${Math.round(process.uptime())} s.`);
process.exit(0);
