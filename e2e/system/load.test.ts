import { expect, onTestFinished, test } from "vitest";
import { findOnPath } from "../support/chromium.mjs";
import { startLoad } from "../support/load";
import { emptyPlace } from "../support/place";
import { DATABASES, serve } from "../support/processes";

const ROUNDS = 40;

test.for(DATABASES)("under load on $database, no check outlives a revoke", async ({ database, skip }, context) => {
  context.skip(skip || !findOnPath("wrk"), "needs wrk, and PostgreSQL");
  const env = { ...(await emptyPlace(database)), GRANTREE_LOG_LEVEL: "warn" };
  const both = await Promise.all([serve(env), serve(env)]);
  await both[0].sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  // The load and the test ask the same question with the same token, and so share every read that can be shared.
  const { token } = (await both[0].call("POST", "tokens", { service: "gateway" })).body;
  const question = { user: "anna", privilege: "READ_DATA", paths: ["root.ln.a"] };
  const loads = both.map(({ url }) => startLoad(`${url}/api/v1/check`, token, [question], 110));
  onTestFinished(async () => void (await Promise.all(loads.map(({ stop }) => stop()))));
  const replies = () => Promise.all([...both, ...both].map(({ send }) => send("POST", "check", question, token)));
  const verdicts = async () => new Set((await replies()).map(({ body }) => body.allowed));

  for (let round = 0; round < ROUNDS; round++) {
    await both[round % 2].sql("GRANT READ_DATA ON root.ln.** TO ROLE crew");
    expect(await verdicts()).toEqual(new Set([true]));
    await both[(round >> 1) % 2].sql("REVOKE READ_DATA ON root.ln.** FROM ROLE crew");
    expect(await verdicts()).toEqual(new Set([false]));
  }
  for (const { answered, failed } of await Promise.all(loads.map(({ stop }) => stop()))) {
    expect([answered > 16 * ROUNDS, failed]).toEqual([true, 0]);
  }

  loads.push(startLoad(`${both[1].url}/api/v1/check`, token, [question], 20));
  const [{ id }] = (await both[0].call("GET", "tokens")).body.tokens;
  await both[0].call("DELETE", `tokens?id=${id}`);
  expect((await replies()).map(({ status }) => status)).toEqual([401, 401, 401, 401]);
});
