import { expect, test } from "vitest";
import { enrol } from "@/e2e/support/authenticator";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { authenticate, systemCaller } from "@/lib/runtime/caller";
import { clearFactor } from "../account/factors";
import { signIn } from "../account/sign-in";
import { runStatement } from "../console/statements";
import { importFile, importInput } from "../files/imports";
import { listHistory } from "../history/list";
import { issueServiceToken, serviceTokens } from "./tokens";

const [client, DAY] = [{ address: null }, 86_400_000];

const endOf = async (work) => (await refusalOf(work))?.key.split(".").at(-1) ?? "done";

async function withBoss(settings = {}) {
  const installation = await openInstallation(settings);
  const { runtime, sql, as } = installation;
  await sql("CREATE USER boss 'passwd1'; GRANT MANAGE_USER, MANAGE_ROLE ON root.** TO USER boss");
  const callerOf = (token) => authenticate(runtime, token, client, "read");
  return {
    ...installation,
    callerOf,
    issue: async (scope, days?) => (await issueServiceToken(await as("boss"), "ci", "api", { scope, days })).token,
    use: (token, statement) => endOf(async () => runStatement(await callerOf(token), statement)),
  };
}

test("a token acts with its issuer's rights of the moment, within its scope, and is named in history", async () => {
  const { issue, use, sql, as } = await withBoss();
  const [read, change] = [await issue("read"), await issue("change")];
  expect([await use(read, "LIST USER"), await use(read, "CREATE ROLE crew")]).toEqual(["done", "tokenScope"]);
  expect(await use(change, "CREATE ROLE crew")).toBe("done");
  expect((await listHistory(await as("root"), { limit: 2 })).entries).toMatchObject([
    { actor: "boss", outcome: "done", about: { token: "ci" } },
    { actor: "boss", outcome: "refused", about: { token: "ci" } },
  ]);
  await sql("REVOKE MANAGE_USER ON root.** FROM USER boss");
  expect([await use(read, "LIST USER"), await use(read, "LIST ROLE")]).toEqual(["missingPrivilege", "done"]);
});

test("a token sets no password, and a plan does not tell it whether it has guessed one", async () => {
  const { issue, use, callerOf } = await withBoss();
  const token = await issue("change");
  for (const statement of ["ALTER USER boss SET PASSWORD 'passwd2'", "CREATE USER anna 'passwd2'"]) {
    expect(await use(token, statement)).toBe("notByToken");
  }
  const send = async (text, apply) =>
    importFile(await callerOf(token), Buffer.from(text), importInput.parse({ name: "a.sql", apply }));
  expect(await endOf(() => send("CREATE USER anna 'passwd2'", "true"))).toBe("notByToken");
  for (const guess of ["passwd1", "passwd2"]) {
    expect((await send(`ALTER USER boss SET PASSWORD '${guess}'`, "false")).errors).toMatchObject([{ code: 803 }]);
  }
});

test("a token expires, after 90 days unless told otherwise, and shows its last use", async () => {
  const { runtime, issue, use, time, as } = await withBoss();
  const [usual, start] = [await issue("read"), time.now];
  time.now += 1000;
  const short = await issue("change", 1);
  const listed = async () => (await runtime.store.write(async () => undefined), serviceTokens(await as("root")));
  expect(await listed()).toMatchObject([{ lastUsedAt: null }, { lastUsedAt: null, expiresAt: start + 90 * DAY }]);
  await use(usual, "LIST USER");
  expect(await listed()).toMatchObject([{ lastUsedAt: null }, { lastUsedAt: time.now }]);
  time.now += DAY;
  expect([await use(short, "LIST USER"), await use(usual, "LIST USER")]).toEqual(["notSignedIn", "done"]);
  expect(await listed()).toMatchObject([{ stoppedBy: "expired" }, { works: true }]);
});

test("a read or change token takes a recent sign-in, and a check token any", async () => {
  const { runtime, callerOf, time } = await withBoss();
  const token = await signIn(runtime, { user: "boss", password: "passwd1" }, client, "api");
  time.now += 11 * 60_000;
  const ends = [];
  for (const scope of ["check", "read", "change"]) {
    ends.push(await endOf(async () => issueServiceToken(await callerOf(token), "ci", "api", { scope })));
  }
  expect(ends).toEqual(["done", "confirmFirst", "confirmFirst"]);
});

test("a token works only while its issuer has the factor that is required of them", async () => {
  const installation = await withBoss({
    GRANTREE_SECOND_FACTOR: "admins",
    GRANTREE_SECRET_KEY: "a key for these tests",
  });
  const { runtime, issue, use } = installation;
  const token = await issue("read");
  expect(await use(token, "LIST USER")).toBe("issuerLacksFactor");
  await enrol(installation, "boss");
  expect([await use(token, "LIST USER"), await use(await issue("read"), "LIST USER")]).toEqual(["done", "done"]);
  await clearFactor(await systemCaller(runtime), "boss", "command");
  expect(await use(token, "LIST USER")).toBe("issuerLacksFactor");
});
