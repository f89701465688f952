import { readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { enrol } from "@/e2e/support/authenticator";
import { codeOf, STEP } from "@/e2e/support/codes";
import { dump } from "@/e2e/support/dump";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { startMailServer } from "@/e2e/support/mail";
import { emptyPlace } from "@/e2e/support/place";
import { authenticate, systemCaller } from "@/lib/runtime/caller";
import { readSettings } from "@/lib/runtime/settings";
import { issueLinks, redeemLink } from "../links/links";
import { notificationJobs } from "../notifications/jobs";
import { backUp, restore } from "../recovery/recovery";
import { beginEnrolment, clearFactor, finishEnrolment, renewRecoveryCodes, turnFactorOff } from "./factors";
import { enterByCode, enterByPassword, signIn } from "./sign-in";
import { clearingOf } from "./ways-in";

const KEY = { GRANTREE_SECRET_KEY: "a key for these tests" };
const client = { address: "192.0.2.1" };
const API = { origin: "api", site: "" } as const;

/** The last word of the refusal's key, or "done". */
const endOf = async (work) => (await refusalOf(work))?.key.split(".").at(-1) ?? "done";

const entering =
  ({ runtime }) =>
  (code?, from = client, password = "passwd1") =>
    endOf(() => signIn(runtime, { user: "anna", password, code }, from, "api"));

async function withAnna(settings: Record<string, string> = KEY) {
  const installation = await openInstallation(settings);
  await installation.sql("CREATE USER anna 'passwd1'");
  return { ...installation, anna: await enrol(installation, "anna"), enter: entering(installation) };
}

test("the tests' own codes are those of RFC 6238", () => {
  expect(codeOf("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", 59_000)).toBe("287082");
});

test("a password alone gets nobody in, and a code works once, on whichever instance comes first", async () => {
  const { anna, enter, env, time } = await withAnna();
  const elsewhere = entering(await openInstallation(env, time));
  expect([await enter(), await enter(codeOf(anna.secret, time.now))]).toEqual(["codeNeeded", "usedCode"]);
  const code = anna.next();
  expect(await enter(code, client, "wrong")).toBe("wrongPassword");
  expect([await enter(code), await elsewhere(code)]).toEqual(["done", "usedCode"]);
  const next = anna.next();
  const atOnce = await Promise.all([1, 2, 3, 4].map((i) => enter(next, { address: `192.0.2.${i}` })));
  expect(atOnce.sort()).toEqual(["done", "usedCode", "usedCode", "usedCode"]);
  expect(await enter(anna.next().replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]))).toBe("done");
});

test("a clock may be one step off either way, and beyond that is named as the cause", async () => {
  const { anna, enter, time } = await withAnna();
  time.now += 100 * STEP;
  const ends = [];
  for (const steps of [-2, 2, 15, 50, -1, 1]) ends.push(await enter(codeOf(anna.secret, time.now + steps * STEP)));
  expect(ends).toEqual(["clockIsOff", "clockIsOff", "clockIsOff", "wrongCode", "done", "done"]);
});

test("wrong codes count for the account from any address; a right password clears nothing, a recovery code does", async () => {
  const { anna, enter, time } = await withAnna();
  const guess = async (i) => [await enter(undefined), await enter("no code", { address: `198.51.100.${i}` })];
  for (let i = 0; i < 10; i++) expect(await guess(i)).toEqual(["codeNeeded", "wrongCode"]);
  expect(await enter(codeOf(anna.secret, time.now + STEP))).toBe("tooManyCodes");
  time.now += STEP;
  expect(await guess(10)).toEqual(["codeNeeded", "wrongCode"]);
  expect(await enter(anna.next())).toBe("tooManyCodes");
  const [recovery] = anna.recoveryCodes;
  expect([await enter(recovery.toUpperCase()), await enter(recovery), await enter(anna.next())]).toEqual([
    "done",
    "wrongCode",
    "done",
  ]);
});

test("a half-finished sign-in is no session, finishes once, and ends with time or a new password", async () => {
  const { runtime, anna, time, sql } = await withAnna();
  const visit = { runtime, client, origin: "page" } as const;
  const hold = async () => (await enterByPassword(visit, { user: "anna", password: "passwd1" }, true)).pending;
  const finish = (secret, code = anna.next()) => endOf(() => enterByCode(visit, secret, code));
  const [first, late] = [await hold(), await hold()];
  expect(await endOf(() => authenticate(runtime, first, client, "enrolling"))).toBe("notSignedIn");
  expect([await finish(first, ""), await finish(first), await finish(first)]).toEqual([
    "codeNeeded",
    "done",
    "pendingLapsed",
  ]);
  time.now += 20 * STEP;
  expect(await finish(late)).toBe("pendingLapsed");
  const stale = await hold();
  await sql("ALTER USER anna SET PASSWORD 'passwd2'");
  expect(await finish(stale)).toBe("pendingLapsed");
});

test("enrolling ends the other sign-ins, and only the sign-in that began it can finish", async () => {
  const { runtime, sql, time } = await openInstallation(KEY);
  await sql("CREATE USER anna 'passwd1'");
  const enter = () => signIn(runtime, { user: "anna", password: "passwd1" }, client, "api");
  const tokens = [await enter(), await enter()];
  const [own, other] = await Promise.all(tokens.map((token) => authenticate(runtime, token, client)));
  expect(await endOf(() => beginEnrolment(own, { password: "wrong" }, API))).toBe("wrongCurrentPassword");
  const { secret } = await beginEnrolment(own, { password: "passwd1" }, API);
  const code = codeOf(secret, time.now);
  expect(await endOf(enter), "it is off until its first code").toBe("done");
  expect(await endOf(() => finishEnrolment(other, code, "api"))).toBe("noEnrolment");
  expect(await endOf(() => finishEnrolment(own, "12345", "api"))).toBe("wrongFirstCode");
  expect(new Set((await finishEnrolment(own, code, "api")).recoveryCodes).size).toBe(10);
  const ends = await Promise.all(tokens.map((token) => endOf(() => authenticate(runtime, token, client))));
  expect(ends).toEqual(["done", "notSignedIn"]);
});

test("changing a factor takes a factor, shown recently", async () => {
  const { runtime, anna, enter, time } = await withAnna();
  time.now += 21 * STEP;
  const stale = await anna.caller();
  for (const change of [turnFactorOff, renewRecoveryCodes, (caller) => beginEnrolment(caller, {}, API)]) {
    expect(await endOf(() => change(stale, "api"))).toBe("confirmFirst");
  }
  expect(await endOf(() => beginEnrolment(stale, { password: "passwd1" }, API))).toBe("codeNeeded");
  const { secret } = await beginEnrolment(stale, { password: "passwd1", code: anna.next() }, API);
  expect(await enter(anna.next()), "the old one stays until the new is shown").toBe("done");
  const { recoveryCodes } = await finishEnrolment(stale, codeOf(secret, time.now), "api");
  expect([await enter(anna.next()), await enter(anna.recoveryCodes[0])]).toEqual(["wrongCode", "wrongCode"]);

  const token = await signIn(runtime, { user: "anna", password: "passwd1", code: recoveryCodes[0] }, client, "api");
  const fresh = await authenticate(runtime, token, client);
  const renewed = (await renewRecoveryCodes(fresh, "api")).recoveryCodes;
  expect([await enter(recoveryCodes[1]), await enter(renewed[1])]).toEqual(["wrongCode", "done"]);
  await turnFactorOff(fresh, "api");
  expect(await enter()).toBe("done");
});

test("a password link asks for the code, a new password leaves the factor on, and a namesake has none", async () => {
  const { runtime, anna, enter, as, sql } = await withAnna();
  const token = (await issueLinks(await as("root"), ["anna"], "", "api")).links[0].url.split("#")[1];
  const redeem = (password, code?) => endOf(() => redeemLink(runtime, { token, password, code }, client));
  const code = anna.next();
  expect([await redeem("passwd2"), await redeem("passwd2", "no"), await redeem("x", code)]).toEqual([
    "codeNeeded",
    "wrongCode",
    "passwordLength",
  ]);
  expect([await redeem("passwd2", code), await enter(undefined, client, "passwd2")]).toEqual(["done", "codeNeeded"]);
  await sql("DROP USER anna; CREATE USER anna 'passwd1'");
  expect(await enter()).toBe("done");
});

test.each([
  ["1.3", "MANAGE_USER"],
  ["1.3", "MANAGE_ROLE"],
  ["2.0.7", "SECURITY"],
])("on %s, whoever comes to hold %s can at once do nothing but enrol", async (generation, privilege) => {
  const settings = { ...KEY, GRANTREE_SECOND_FACTOR: "admins", GRANTREE_GENERATION: generation };
  const installation = await openInstallation(settings);
  const { runtime, sql } = installation;
  await sql(`CREATE USER anna 'passwd1'; CREATE ROLE boss; GRANT ${privilege} ON root.** TO ROLE boss`);
  const token = await signIn(runtime, { user: "anna", password: "passwd1" }, client, "api");
  const use = (given) => endOf(() => authenticate(runtime, given, client));
  expect(await use(token)).toBe("done");
  await sql("GRANT ROLE boss TO anna");
  expect(await use(token)).toBe("factorRequired");
  const anna = await enrol(installation, "anna");
  expect(await use(anna.token)).toBe("done");
  expect(await endOf(async () => turnFactorOff(await anna.caller(), "api"))).toBe("factorStays");
});

test("a lost device is cleared by MANAGE_USER with a factor, not for root or oneself, or by the machine for anyone", async () => {
  const installation = await withAnna();
  const { runtime, sql, anna, enter, logged, time } = installation;
  await sql("CREATE USER boss 'passwd1'; GRANT MANAGE_USER ON root.** TO USER boss");
  const bare = await signIn(runtime, { user: "boss", password: "passwd1" }, client, "api");
  const clear = (caller, user) => endOf(async () => clearFactor(await caller, user, "api"));
  expect(await clear(authenticate(runtime, bare, client), "anna")).toBe("ownFactorNeeded");
  const [boss] = [await enrol(installation, "boss"), await enrol(installation, "root", "root")];
  const ends = [];
  for (const user of ["root", "boss", "anna", "anna"]) ends.push(await clear(boss.caller(), user));
  expect(ends).toEqual(["adminFactor", "ownFactor", "done", "noFactor"]);
  expect([await endOf(anna.caller), await enter()]).toEqual(["notSignedIn", "done"]);
  time.now += 21 * STEP;
  expect(await clear(boss.caller(), "anna")).toBe("confirmFirst");
  await clearFactor(await systemCaller(runtime), "root", "command");
  const entries = logged.map((line) => JSON.parse(line).history).filter((entry) => entry?.event === "factorRemoved");
  expect(entries.filter(({ outcome }) => outcome === "done")).toMatchObject([
    { actor: { name: "boss" } },
    { actor: null, origin: "command" },
  ]);
});

test("whoever's factor is cleared is told by mail, and on the pages until they have another", async () => {
  const relay = await startMailServer();
  onTestFinished(relay.close);
  const installation = await withAnna({ ...KEY, ...relay.env });
  const { runtime, run, as, time } = installation;
  await run([{ type: "setAttribute", holder: { kind: "user", name: "anna" }, name: "email", value: "a@example.com" }]);
  await clearFactor(await systemCaller(runtime), "anna", "command");
  expect(await clearingOf(await as("anna"))).toEqual({ by: null, at: time.now });
  time.now += 10 * STEP;
  for (const job of notificationJobs(runtime.settings)) await job.run(runtime);
  expect(relay.mails).toMatchObject([
    { recipients: ["a@example.com"], text: expect.stringContaining("The second factor of anna was removed") },
  ]);
  await enrol(installation, "anna");
  expect(await clearingOf(await as("anna"))).toBeNull();
});

test("seeds are kept encrypted; a backup needs the key, and without it only recovery codes work", async () => {
  const { anna, env, logged, time } = await withAnna();
  const kept = JSON.stringify([await dump(env), logged]).toUpperCase();
  for (const secret of [anna.secret, ...anna.recoveryCodes]) {
    expect(kept).not.toContain(secret.replaceAll("-", "").toUpperCase());
  }
  const [file, place] = [path.join(scratchDir(), "backup.gz"), await emptyPlace()];
  await backUp(readSettings(env), file);
  await restore(readSettings(place), file);
  for (const key of [{}, { GRANTREE_SECRET_KEY: "another key than that" }]) {
    const enter = entering(await openInstallation({ ...place, ...key }, time));
    expect([await enter(), await enter(anna.next()), await enter(anna.recoveryCodes.pop())]).toEqual([
      "codeNeeded",
      "seedUnreadable",
      "done",
    ]);
  }
  expect(await entering(await openInstallation({ ...place, ...KEY }, time))(anna.next())).toBe("done");
});

test.runIf(inject("database") === undefined)(
  "on SQLite a key is made when first needed, and can become the setting",
  async () => {
    const { anna, env, time } = await withAnna({});
    const file = path.join(env.GRANTREE_DATA_DIR, "secret.key");
    expect(statSync(file).mode & 0o777).toBe(0o600);
    const key = readFileSync(file, "utf8").trim();
    rmSync(file);
    expect(await entering(await openInstallation({ ...env, GRANTREE_SECRET_KEY: key }, time))(anna.next())).toBe(
      "done",
    );
  },
);

test.runIf(inject("database") === "postgresql")("on PostgreSQL nobody enrols until the key is set", async () => {
  expect(await endOf(() => withAnna({}))).toBe("noSecretKey");
});
