import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../support/installation";
import { cleanEnv, COMMAND, startServer } from "../support/server";

function commandIn(cwd: string, env = {}) {
  return (args: string | string[], { input = "", ...more } = {}) =>
    new Promise<{ code: number; out: string; err: string }>((resolve) => {
      const words = typeof args === "string" ? args.split(" ") : args;
      const options = { cwd, env: { ...cleanEnv(), ...env, ...more } };
      const child = execFile(process.execPath, [COMMAND, ...words], options, (error, out, err) =>
        resolve({ code: error?.code ?? 0, out, err }),
      );
      child.stdin.end(input);
    });
}

const FILE = `version: 1
roles: [{ name: crew, grants: [{ privilege: READ_DATA, path: root.ln.** }] }]
users: [{ name: anna, roles: [crew] }]`;

test("a pipeline plans, applies, checks, watches for drift and exports", { timeout: 180_000 }, async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const dir = scratchDir();
  writeFileSync(path.join(dir, "access.yaml"), FILE);
  writeFileSync(path.join(dir, "token"), `${await server.token("root")}\n`);
  const grantree = commandIn(dir, { GRANTREE_URL: server.url, GRANTREE_TOKEN_FILE: "token" });

  expect(await grantree("plan access.yaml")).toEqual({
    code: 2,
    out: `CREATE ROLE crew;
CREATE USER anna '***';
GRANT ROLE crew TO anna;
GRANT READ_DATA ON root.ln.** TO ROLE crew;
Plan: 1 user created, 1 role created, 1 membership added, 1 grant added.
`,
    err: "",
  });
  expect(await grantree("apply access.yaml")).toMatchObject({ code: 0, out: expect.stringContaining("Applied.") });
  expect(await grantree("plan -", { input: FILE })).toMatchObject({ code: 0, out: "Nothing differs.\n" });
  expect(await grantree("check anna read_data root.ln.a root.b")).toMatchObject({
    code: 2,
    out: "allowed root.ln.a\n  by READ_DATA on root.ln.** of the role crew\ndenied root.b\n",
  });

  const script = "CREATE USER boris 'S3cret1'\nLIST USER\nDROP ROLE nobody\nCREATE ROLE never";
  expect(await grantree("sql", { input: script })).toMatchObject({
    code: 1,
    out: "Done\nUser\nanna\nboris\nroot\n",
    err: expect.stringMatching(/^line 3: 808 /),
  });
  const inArgument = await grantree(["sql", "ALTER USER boris SET PASSWORD 'S3cret2'"]);
  expect(inArgument).toMatchObject({ code: 1, err: expect.stringContaining("standard input") });
  const drift = await grantree("plan access.yaml --prune --json");
  expect([drift.code, JSON.parse(drift.out).statements]).toEqual([2, ["DROP USER boris"]]);

  expect(await grantree("apply -", { input: "user,role\nanna,\nnobody,crew" })).toMatchObject({
    code: 1,
    err: expect.stringMatching(/^-:2: error: The role is missing.*\n-:3: error: There is no user nobody/),
  });
  expect((await grantree("export -o out.json")).code).toBe(0);
  expect(JSON.parse(readFileSync(path.join(dir, "out.json"), "utf8")).users).toHaveLength(2);

  expect(await grantree("export --user boris", { GRANTREE_PASSWORD: "S3cret1" })).toMatchObject({
    code: 1,
    err: expect.stringContaining("MANAGE_USER (803)"),
  });
  expect(await grantree("export --user boris")).toMatchObject({
    code: 1,
    err: expect.stringContaining("GRANTREE_PASSWORD"),
  });
  expect(server.output()).not.toContain("S3cret");

  const headers = { authorization: `Bearer ${await server.token("root")}` };
  const refused = await fetch(`${server.url}/api/v1/imports?name=a.sql&apply=true`, {
    method: "POST",
    headers,
    body: "\nDROP",
  });
  expect([refused.status, await refused.json()]).toMatchObject([
    422,
    { code: 700, total: 0, statements: [], warnings: [], errors: [{ line: 2, message: "Expected USER | ROLE here." }] },
  ]);
});

test("upgrade needs no console, and shows no password", async () => {
  const grantree = commandIn(scratchDir());
  const input =
    "CREATE USER anna 'S3cret1';\nGRANT USER anna PRIVILEGES CREATE_TIMESERIES, LIST_ROLE ON root.db.t2*c.t3";
  expect(await grantree("upgrade -", { input })).toMatchObject({
    code: 1,
    out: "",
    err: expect.stringContaining("--from"),
  });
  const { code, out } = await grantree("upgrade - --from 1.x", { input });
  expect(code).toBe(0);
  expect(out).toMatch(/root\.db\.t2\*c\.t3 -> WRITE_SCHEMA on root\.db\.\*\*\n-- {3}wider: The path is cut/);
  expect(out).toMatch(
    /dropped: .*\n-- CREATE USER anna '\*\*\*';\nGRANT WRITE_SCHEMA ON root\.db\.\*\* TO USER anna;\n$/,
  );
});
