import { expect, test } from "vitest";
import { runSql } from "../support/dump";
import { emptyPlace } from "../support/place";
import { grantree, serve } from "../support/processes";

const ends = (code: number, text: string) => ({ code, output: expect.stringContaining(text) });

test("verify exits with 0, 2 or 1 beside a running console, whose API answers about the past", async () => {
  const env = await emptyPlace("sqlite");
  expect(await grantree(env, ["verify"])).toEqual(ends(1, "There is no installation"));
  const server = await serve(env);
  await server.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.a.** TO USER anna");
  const { at } = (await server.call("GET", "history?event=change&outcome=done&limit=1")).body.entries[0];
  await server.sql("DROP USER anna");

  const ask = async (route, more) => server.call("POST", route, { privilege: "READ_DATA", ...more });
  expect((await ask("check", { user: "anna", paths: ["root.a.b"], at })).body).toMatchObject({ allowed: true });
  expect((await ask("who-can", { path: "root.a.b", at })).body).toMatchObject({ total: 2 });
  expect((await ask("who-can", { path: "root.a.b", from: at, limit: 1 })).body).toMatchObject({
    users: [{ name: "anna", nameToday: null, change: "lost", periods: [{ from: at }] }],
    cursor: "anna",
  });
  expect((await ask("who-can", { at: "2001-01-01T00:00:00Z" })).status).toBe(422);
  for (const bad of [{ at: "March" }, { at, from: at }, { to: at }, { at: "2999-01-01T00:00:00Z" }])
    expect((await ask("who-can", bad)).status).toBe(400);

  const { id, hash } = (await server.call("GET", "history-head")).body;
  expect(await grantree(env, ["verify", "--head", `${id}:${hash}`])).toEqual(ends(0, `Head: ${id}:${hash}`));
  expect(await grantree(env, ["verify", "--head", `${id + 1}:${hash}`])).toEqual(
    ends(2, "does not hold the given head"),
  );
  expect(await grantree(env, ["verify", "--head", hash])).toEqual(ends(1, "ID:HASH"));
  await runSql(env, `UPDATE "HistoryEntry" SET "origin" = 'page' WHERE "id" = 2`);
  expect(await grantree(env, ["verify"])).toEqual(ends(2, "Entry 2 has been altered."));
});
