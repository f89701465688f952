import { execFile, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { findOnPath } from "../support/chromium.mjs";
import { scratchDir } from "../support/installation";
import { serve } from "../support/processes";

const run = async (command, ...args) => (await promisify(execFile)(command, args, { maxBuffer: 2 ** 24 })).stdout;
const hasNamespaces = spawnSync("unshare", ["-rn", "ip", "link", "set", "lo", "up"]).status === 0;

/** Runs in the namespace: opens each page with all that it loads, and prints the statuses that came. */
const BROWSE = `
const [url, token, ...pages] = process.argv.slice(1);
const statuses = {};
for (const page of pages) {
  const reply = await fetch(url + page, { headers: { cookie: "grantree=" + token } });
  statuses[page] = reply.status;
  for (const asset of new Set((await reply.text()).match(/(?<=")\\/_next\\/static\\/[^"\\\\]+/g))) {
    statuses[asset] ??= (await fetch(url + asset, { method: "HEAD" })).status;
  }
}
console.log(JSON.stringify(statuses));`;
const SIGN_IN = `
const body = JSON.stringify({ user: "root", password: "root" });
console.log((await (await fetch(process.argv[1] + "/api/v1/sessions", { method: "POST", body })).json()).token);`;

test.skipIf(!hasNamespaces)("the bundle works with no network and no Node.js", { timeout: 900_000 }, async () => {
  const [place, tools] = [scratchDir(), scratchDir()];
  await run("npm", "run", "bundle", place);
  const archive = path.join(place, readdirSync(place)[0]);
  expect(statSync(archive).size).toBeLessThan(100e6);
  await run("tar", "-xzf", archive, "-C", tools);
  const home = path.join(tools, readdirSync(tools)[0]);
  const licences = readFileSync(path.join(home, "THIRD-PARTY-LICENSES.md"), "utf8");
  for (const name of ["Node.js", "next", "libsql", "react-aria-components", "@fontsource-variable/ibm-plex-sans"]) {
    expect(licences).toContain(`## ${name} `);
  }
  for (const name of ["prisma", "typescript", "sharp"]) expect(existsSync(`${home}/node_modules/${name}`)).toBe(false);

  symlinkSync(findOnPath("readlink"), path.join(tools, "readlink"));
  symlinkSync(path.join(home, "bin/grantree"), path.join(tools, "grantree"));
  const settings = [`PATH=${tools}`, `GRANTREE_DATA_DIR=${place}/data`, "GRANTREE_REFUSE_COMMON_PASSWORDS=true"];
  const bare = ["env", "-i", "-C", place, ...settings];
  const cutOff = ["unshare", "-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
  const server = await serve({}, ["--demo"], [...cutOff, ...bare, "grantree"]);
  const client = [`GRANTREE_URL=${server.url}`, "GRANTREE_USER=root", "GRANTREE_PASSWORD=root"];
  const inside = (...command) =>
    run(
      "nsenter",
      "-t",
      String(server.process.pid),
      "-U",
      "-n",
      "--preserve-credentials",
      ...bare,
      ...client,
      ...command,
    );
  const script = (code, ...args) => inside(`${home}/runtime/node`, "--input-type=module", "-e", code, ...args);
  expect(readFileSync(`/proc/${server.process.pid}/net/dev`, "utf8").match(/\w+(?=:)/g)).not.toContain("eth0");
  await expect(inside("node", "-e", "0")).rejects.toThrow("No such file");

  await inside("grantree", "sql", "CREATE ROLE packed; GRANT READ_DATA ON root.packed.** TO ROLE packed");
  expect(await inside("grantree", "check", "root", "READ_DATA", "root.packed.a")).toContain("allowed");
  await inside("grantree", "export", "-o", "access.yaml");
  expect(readFileSync(path.join(place, "access.yaml"), "utf8")).toContain("root.packed.**");
  await inside("grantree", "plan", "access.yaml");
  const pages = readdirSync("app/(console)").filter((name) => existsSync(`app/(console)/${name}/page.tsx`));
  const hrefs = ["sign-in", "roles/packed", "favicon.ico", ...pages].map((name) => `/${name}`);
  const statuses = JSON.parse(await script(BROWSE, server.url, (await script(SIGN_IN, server.url)).trim(), ...hrefs));
  expect(Object.keys(statuses).length).toBeGreaterThan(hrefs.length);
  expect(Object.entries(statuses).filter(([, status]) => status !== 200)).toEqual([]);
  await inside("grantree", "backup", "backup.gz");
  await inside("grantree", "restore", "backup.gz", "--replace");

  // Those that are loaded only when a setting asks for them, too.
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const loadAll = `for (const name of process.argv.slice(1)) await import(name)`;
  const loadable = Object.keys(dependencies).filter((name) => name !== "@prisma/client");
  await run("env", "-i", "-C", home, "runtime/node", "--input-type=module", "-e", loadAll, ...loadable);
  expect(await server.stop()).toBe(0);
  expect(server.output()).not.toMatch(/error|warn/i);
});
