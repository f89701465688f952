import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { scratchDir } from "../support/installation";
import { emptyPlace } from "../support/place";
import { freePort } from "../support/ports";
import { grantree, hasPostgres, serve } from "../support/processes";

const failure = (message: string) => ({ code: 1, output: expect.stringContaining(message) });

test("a start that cannot work says why, and makes no database", async () => {
  const env = await emptyPlace("sqlite");
  const start = (more) => grantree({ ...env, PORT: "0", ...more }, ["serve"]);
  expect(await start({ PORT: "eighty" })).toEqual(failure("PORT: expected a whole number"));
  expect(await start({ GRANTREE_HOST: "192.0.2.1" })).toEqual(failure("Set GRANTREE_ROOT_PASSWORD"));
  const unreachable = await start({ DATABASE_URL: `postgresql://grantree:hunter2@127.0.0.1:${await freePort()}/db` });
  expect(unreachable).toEqual(failure("DATABASE_URL: cannot connect"));
  expect(unreachable.output).not.toContain("hunter2");
  expect(await grantree(env, ["reset-root-password"], "passwd1")).toEqual(failure("There is no installation"));
  expect(existsSync(env.GRANTREE_DATA_DIR)).toBe(false);
});

test("root's password is reset beside a running console", async () => {
  const env = await emptyPlace("sqlite");
  const server = await serve(env);
  expect(statSync(env.GRANTREE_DATA_DIR).mode & 0o777).toBe(0o700);
  expect((await fetch(`${server.url}/metrics`)).status, "without a token there are no metrics").toBe(404);
  expect(await grantree({ ...env, PORT: new URL(server.url).port }, ["serve"])).toEqual(failure("EADDRINUSE"));
  expect(await grantree({ ...env, PORT: "0", GRANTREE_HOST: "192.0.2.1" }, ["serve"])).toEqual(
    failure("reset-root-password"),
  );

  await server.sql("LIST USER");
  const iotdb = { GRANTREE_IOTDB_URL: "iotdb://127.0.0.1:1", GRANTREE_IOTDB_USER: "a", GRANTREE_IOTDB_PASSWORD: "b" };
  expect(await grantree({ ...env, ...iotdb }, ["reset-root-password"], "passwd1")).toEqual(
    failure("connected to IoTDB"),
  );
  expect(await grantree(env, ["reset-root-password"], "")).toEqual(failure("4 to 32"));
  expect(await grantree(env, ["reset-root-password"], "Found-again-1\n")).toMatchObject({ code: 0 });
  await expect(server.sql("LIST USER")).rejects.toThrow("802");
  expect((await server.send("POST", "sessions", { user: "root", password: "Found-again-1" })).status).toBe(200);
});

test.skipIf(!hasPostgres)("backup and restore move an installation to PostgreSQL", async () => {
  const [from, to, file] = [
    await emptyPlace("sqlite"),
    await emptyPlace("postgresql"),
    path.join(scratchDir(), "b.gz"),
  ];
  const old = await serve(from, ["--demo"]);
  const answers = async (server) => [
    await server.sql("LIST ROLE"),
    (await server.call("GET", "export?format=json")).body,
  ];
  const before = await answers(old);
  expect(await grantree(from, ["backup", file])).toEqual({ code: 0, output: expect.stringMatching(/^Wrote \d+ rows/) });
  expect(await grantree(to, ["restore", file])).toMatchObject({ code: 0 });
  expect(await grantree(to, ["restore", file])).toEqual(failure("add --replace"));
  expect(await grantree(to, ["restore", file, "--replace"])).toMatchObject({ code: 0 });
  expect(await answers(await serve(to))).toEqual(before);
});
