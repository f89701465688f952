import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { codeOf, STEP } from "../support/codes";
import { scratchDir } from "../support/installation";
import { grantree, serve } from "../support/processes";

test("the command gives a code, plans on a read token, and clears root's factor on the machine", async () => {
  const server = await serve({ GRANTREE_SECOND_FACTOR: "admins" });
  const file = path.join(scratchDir(), "access.yaml");
  writeFileSync(file, "version: 1\nroles: [{ name: crew }]");
  const run = (command, env) => grantree({ GRANTREE_URL: server.url, ...env }, [command, file]);
  const root = { GRANTREE_USER: "root", GRANTREE_PASSWORD: "root" };
  expect(await run("plan", root)).toMatchObject({ code: 1, output: expect.stringContaining("needs a second factor") });

  const { secret } = (await server.call("POST", "second-factor", { password: "root" })).body;
  await server.call("PUT", "second-factor", { code: codeOf(secret) });
  expect(await run("plan", root)).toMatchObject({ code: 1, output: expect.stringContaining("GRANTREE_CODE") });
  expect((await run("plan", { ...root, GRANTREE_CODE: codeOf(secret, Date.now() + STEP) })).code).toBe(2);

  const issue = async (scope) => ({
    GRANTREE_TOKEN: (await server.call("POST", "tokens", { service: "ci", scope })).body.token,
  });
  const read = await issue("read");
  expect(await run("apply", read)).toMatchObject({ code: 1, output: expect.stringContaining("(803)") });
  expect((await run("plan", read)).code).toBe(2);
  expect((await run("apply", await issue("change"))).code).toBe(0);

  expect((await grantree({ GRANTREE_DATA_DIR: server.dataDir }, ["clear-second-factor", "root"])).code).toBe(0);
  const { token } = (await server.send("POST", "sessions", { user: "root", password: "root" })).body;
  expect(await server.send("GET", "history", undefined, token)).toMatchObject({
    status: 403,
    body: { needs: "enrolment" },
  });
}, 180_000);
