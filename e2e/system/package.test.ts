import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { scratchDir } from "../support/installation";
import { cleanEnv } from "../support/server";
import { grantree, postSignInForm, serve } from "../support/processes";

// Without what `npm test` and vitest add, which a user's shell does not have.
const env = Object.fromEntries(
  Object.entries(cleanEnv()).filter(
    ([name]) => !/^(NODE_ENV|VITEST.*|TEST|npm_(package|lifecycle).*|npm_config_local_prefix)$/.test(name),
  ),
);
const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });

function copyOfProject(leftOut: RegExp) {
  const copy = scratchDir();
  cpSync(".", copy, {
    recursive: true,
    filter: (file) => !/^(node_modules|data|\.git|\.cache)$/.test(file) && !leftOut.test(file),
  });
  return copy;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`);

async function expectToWork(source) {
  const home = scratchDir();
  writeFileSync(path.join(home, "package.json"), "{}");
  await run(home, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  const [installed, command] = ["grantree", ".bin/grantree"].map((name) => path.join(home, "node_modules", name));
  const files = filesIn(installed);

  const settings = { GRANTREE_DATA_DIR: path.join(home, "data"), GRANTREE_REFUSE_COMMON_PASSWORDS: "true" };
  const server = await serve(settings, ["--demo"], ["env", "-C", home, command]);
  await server.sql("CREATE USER packed 'Turbine-47'; GRANT READ_DATA ON root.ln.** TO USER packed");
  await expect(server.sql("CREATE USER careless 'password'")).rejects.toThrow("most common");
  expect(await server.allowed("packed", "READ_DATA", "root.ln.a")).toBe(true);
  const cookie = (await postSignInForm(server.url, { user: "root", password: "root" })).headers.get("set-cookie");
  const pages = readdirSync("app/(console)").filter((name) => existsSync(`app/(console)/${name}/page.tsx`));
  for (const href of ["users/packed", "favicon.ico", "api/v1/export?format=yaml", ...pages]) {
    const reply = await fetch(`${server.url}/${href}`, { headers: { cookie } });
    expect(reply.status, href).toBe(200);
    for (const asset of new Set((await reply.text()).match(/(?<=")\/_next\/static\/[^"\\]+/g))) {
      expect((await fetch(server.url + asset, { method: "HEAD" })).status, asset).toBe(200);
    }
  }
  expect(await grantree(settings, ["backup", path.join(home, "backup.gz")], "", command)).toMatchObject({ code: 0 });
  expect(await server.stop()).toBe(0);
  expect(server.output()).not.toMatch(/error|warn/i);
  expect(filesIn(installed), "it writes nothing inside itself").toEqual(files);
}

test("installed from a git URL, which builds it in a folder that is then gone", { timeout: 1_200_000 }, async () => {
  const repository = copyOfProject(/^(\.next|dist)$/);
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "All");
  await expectToWork(`git+file://${repository}`);
});

test("installed from the tarball of npm pack", { timeout: 600_000 }, async () => {
  const folder = scratchDir();
  const [{ filename, files }] = JSON.parse(
    (await run(".", "npm", "pack", "--json", "--pack-destination", folder)).stdout,
  );
  expect(files.filter(({ path }) => /^(lib|app|e2e|data|\.next\/cache)\//.test(path))).toEqual([]);
  await expectToWork(path.join(folder, filename));
});

test("npm start builds only when a source has changed", async () => {
  const clone = copyOfProject(/^\.next.cache$/);
  symlinkSync(path.resolve("node_modules"), path.join(clone, "node_modules"));
  async function firstWords() {
    const child = spawn("npm", ["start", "--silent"], { cwd: clone, env: { ...env, PORT: "0" }, detached: true });
    const [words] = await Promise.race([child.stdout, child.stderr].map((stream) => once(stream, "data")));
    process.kill(-child.pid, "SIGKILL");
    await once(child, "close");
    return String(words);
  }
  appendFileSync(path.join(clone, "lib/store/migrate.test.ts"), "\n");
  expect(await firstWords()).toMatch(/^Grantree is ready at http:\/\/127\.0\.0\.1:\d+\n/);
  expect(existsSync(path.join(clone, "data/grantree.db"))).toBe(true);
  appendFileSync(path.join(clone, "app/globals.css"), "\n");
  expect(await firstWords()).toContain("Building the pages");
});
