// Installs and builds whatever is missing or stale. Plain JavaScript, because on a fresh clone there is only Node.js.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../../..");

const FOLDERS = ["app", "components", "lib", "prisma"];
const SOURCES = [...FOLDERS, "next.config.mjs", "tsconfig.json", "package.json", "package-lock.json"];

/**
 * Runs a command in the project's folder, and ends this process if it fails.
 * Its output goes to standard error, since `npm pack` prints its result on standard output.
 * @param {string} command
 * @param {string[]} args
 */
export function run(command, ...args) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const shell = command === "npm" && process.platform === "win32";
  const { status } = spawnSync(command, args, { cwd: ROOT, env, shell, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string[]} places files and folders */
function fingerprint(places) {
  const hash = createHash("sha256");
  for (const place of places.map((each) => path.join(ROOT, each)).filter(existsSync)) {
    const names = statSync(place).isFile() ? [""] : readdirSync(place, { recursive: true, encoding: "utf8" }).sort();
    for (const name of names.filter((each) => !/\.test\.ts$|^store.generated/.test(each))) {
      if (statSync(path.join(place, name)).isFile()) hash.update(name).update(readFileSync(path.join(place, name)));
    }
  }
  return hash.digest("hex");
}

/**
 * Does a step unless its stamp says that it was done with these very inputs.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void | Promise<void>} step
 */
async function refresh(stamp, inputs, step) {
  const [file, wanted] = [path.join(ROOT, stamp), fingerprint(inputs)];
  if (existsSync(file) && readFileSync(file, "utf8") === wanted) return;
  await step();
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, wanted);
}

export async function install() {
  await refresh("node_modules/.stamp", ["package-lock.json"], () => {
    // As `prepare`, this runs at the end of an install. No dependency needs its install script.
    if (process.env.npm_lifecycle_event === "prepare" && existsSync(path.join(ROOT, "node_modules/next"))) return;
    console.error("Installing dependencies…");
    run("npm", "ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error");
  });
  await refresh("lib/store/generated/.stamp", ["prisma/schema", "package-lock.json"], () =>
    run(process.execPath, "--import", "tsx", "prisma/generate.ts"),
  );
}

export async function build() {
  await install();
  await refresh("dist/.stamp", SOURCES, async () => {
    const esbuild = await import("esbuild");
    rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
    await esbuild.build({
      absWorkingDir: ROOT,
      entryPoints: { grantree: "lib/cli/main.ts" },
      outdir: "dist",
      outExtension: { ".js": ".mjs" },
      bundle: true,
      splitting: true,
      packages: "external",
      platform: "node",
      format: "esm",
    });
  });
  await refresh(".next/.stamp", SOURCES, () => {
    console.error("Building the pages, which takes a minute or two…");
    // Not Turbopack: its build holds symbolic links, which npm drops when it packs.
    run(process.execPath, "node_modules/next/dist/bin/next", "build", "--webpack");
  });
}

if (process.argv[1] === import.meta.filename) await build();
