import { readFileSync } from "node:fs";
import semver from "semver";
import { expect, test } from "vitest";
import { emptyPlace } from "../support/place";
import { grantree, rawRequest, serve } from "../support/processes";

const read = (file) => readFileSync(file, "utf8");
const { engines, dependencies } = JSON.parse(read("package.json"));
const { packages } = JSON.parse(read("package-lock.json"));

test("every Node.js that the package admits is one that its dependencies run on", () => {
  const unfit = Object.keys(dependencies).filter(
    (name) => !semver.subset(engines.node, packages[`node_modules/${name}`].engines?.node ?? "*"),
  );
  expect(unfit).toEqual([]);
});

test("what the build or the store leans on is installed in the version that was tested", () => {
  for (const name of Object.keys(dependencies).filter((each) => /^(next|pg|libsql|@prisma\/.*)$/.test(each))) {
    expect(dependencies[name], name).toBe(packages[`node_modules/${name}`].version);
  }
});

test("the manual's unit uses no specifier, pauses between starts, and stops without root's password", async () => {
  const [unit] = /^\[Unit\][^`]+/m.exec(read("docs/production.md"));
  expect(unit).not.toContain("%");
  expect(unit).toMatch(/^RestartSec=\d+$/m);
  const settings = Object.fromEntries([...unit.matchAll(/^Environment=(\w+)=(.*)$/gm)].map(([, ...pair]) => pair));
  const { code, output } = await grantree({ ...settings, ...(await emptyPlace("sqlite")), PORT: "0" }, ["serve"]);
  expect([code, output]).toEqual([1, expect.stringContaining("GRANTREE_ROOT_PASSWORD_FILE: expected a file")]);
});

test.each([
  [{}, "timeout=620"],
  [{ GRANTREE_KEEP_ALIVE_SECONDS: "4100" }, "timeout=4100"],
])("with %o an idle connection is kept for %s", async (env, expected) => {
  const { url } = await serve(env);
  const { headers } = await rawRequest(`${url}/api/v1/health`, { headers: { connection: "keep-alive" } });
  expect(headers["keep-alive"]).toBe(expected);
});
