// `npm run bundle [FOLDER]`: one archive for this platform, which runs with no network and no Node.js.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { build, ROOT, run } from "./build.mjs";
import { isUsed, licenceOf, manifestIn, packagesInPages, withDependencies } from "./modules.mjs";

const LAUNCHER = `#!/bin/sh
home=$(readlink -f "$0")
home=\${home%/bin/grantree}
exec "$home/runtime/node" "$home/dist/grantree.mjs" "$@"
`;

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** The licence of the running Node.js, if that is one file which can be carried to another machine. */
function nodeLicence() {
  if (process.platform === "win32") fail("A bundle can be made on Linux and macOS only.");
  const isShared = Object.entries(process.config.variables).some(
    ([key, on]) => /^node_shared/.test(key) && on === true,
  );
  const places = ["../../LICENSE", "../../share/doc/nodejs/LICENSE"];
  const file = places.map((place) => path.join(process.execPath, place)).find(existsSync);
  if (!isShared && file) return readFileSync(file, "utf8");
  return fail("This Node.js needs libraries of this machine, or lacks its licence. Use one from nodejs.org.");
}

const { name, version, files, dependencies } = manifestIn(ROOT);
const licences = [`## Node.js ${process.version}\n\n${nodeLicence()}`];
await build();

const staging = mkdtempSync(path.join(tmpdir(), "grantree-bundle-"));
process.on("exit", () => rmSync(staging, { recursive: true, force: true }));
const home = path.join(staging, `${name}-${version}`);

/**
 * @param {string} from
 * @param {(file: string) => boolean} filter
 */
const copy = (from, filter) =>
  cpSync(from, path.join(home, path.relative(ROOT, from)), { recursive: true, dereference: true, filter });

/** What `npm pack` takes, and leaves out. @type {string[]} */
const packed = ["package.json", "LICENSE", "README.md", ...files];
const leftOut = packed.filter((each) => each.startsWith("!")).map((each) => path.join(ROOT, each.replace(/[!*]/g, "")));
for (const each of packed.filter((place) => !place.startsWith("!"))) {
  copy(path.join(ROOT, each), (file) => !leftOut.some((start) => file.startsWith(start)));
}
const modules = withDependencies(Object.keys(dependencies));
for (const folder of modules) copy(folder, (file) => isUsed(file) && file !== path.join(folder, "node_modules"));
licences.push(...[...withDependencies(packagesInPages(), ROOT, new Set(modules))].sort().map(licenceOf));
writeFileSync(path.join(home, "THIRD-PARTY-LICENSES.md"), `${licences.join("\n\n")}\n`);
cpSync(process.execPath, path.join(home, "runtime/node"));
mkdirSync(path.join(home, "bin"));
writeFileSync(path.join(home, "bin/grantree"), LAUNCHER, { mode: 0o755 });

const folder = path.resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? ".");
const archive = path.join(folder, `${name}-${version}-${process.platform}-${process.arch}.tar.gz`);
mkdirSync(folder, { recursive: true });
run("tar", "-czf", archive, "-C", staging, path.basename(home));
console.log(`Wrote ${archive} (${Math.round(statSync(archive).size / 1e6)} MB).`);
