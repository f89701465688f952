import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { mayRecordFailure } from "./guessing";
import { signIn } from "./sign-in";
import { throttled } from "./throttle";

const HOME = { address: "192.0.2.1" };

/** anna has signed in from home. Hashing is skipped, as these tests make hundreds of attempts. */
async function withAnna() {
  const installation = await openInstallation();
  const { runtime, sql } = installation;
  await sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'");
  const checks = vi
    .spyOn(runtime.backend, "verifyPassword")
    .mockImplementation(async (name, password) =>
      password === "passwd1" ? runtime.ledger.state.users.get(name) : undefined,
    );
  const code = async (user, password, client) =>
    (await refusalOf(() => signIn(runtime, { user, password }, client, "api")))?.code ?? 200;
  await code("anna", "passwd1", { ...HOME, browser: "hers" });
  return { ...installation, code, checks };
}

const times = (count, work) => Promise.all(Array.from({ length: count }, (_, i) => work(i)));
const countOf = (codes, code) => codes.filter((each) => each === code).length;

test.each(["anna", "nobody"])("many addresses on the name %s are slowed, even all at once", async (name) => {
  const { code, time } = await withAnna();
  const codes = await times(40, (i) => code(name, "wrong", { address: `198.51.100.${i}` }));
  expect(countOf(codes, 801)).toBeOneOf([20, 21]);
  const fresh = { address: "203.0.113.1" };
  expect([await code(name, "passwd1", fresh), await code("boris", "passwd1", fresh)]).toEqual([429, 200]);
  expect(await code("anna", "passwd1", HOME)).toBe(200);
  expect(await code("anna", "passwd1", { address: "203.0.113.2", browser: "hers" })).toBe(200);
  time.now += 120_000;
  expect(await code(name, "wrong", fresh)).toBe(801);
});

test("one address on many names is slowed, but not for those who usually sign in from it", async () => {
  const { code, time } = await withAnna();
  const codes = [];
  for (let i = 0; i < 22; i++) codes.push(await code(`name${i}`, "wrong", HOME));
  expect(codes).toEqual([...Array(20).fill(801), 429, 429]);
  expect([await code("anna", "passwd1", HOME), await code("boris", "passwd1", HOME)]).toEqual([200, 429]);
  time.now += 30_000;
  expect(await code("boris", "passwd1", HOME)).toBe(200);
});

test("a stranger at the same address does not lock out her browser, and gains nothing by inventing one", async () => {
  const { code } = await withAnna();
  for (let i = 0; i < 10; i++) await code("anna", "wrong", { ...HOME, browser: `invented${i}` });
  expect(await code("anna", "passwd1", { ...HOME, browser: "another" })).toBe(429);
  expect(await code("anna", "passwd1", { ...HOME, browser: "hers" })).toBe(200);
});

test("strangers hash two at a time, the 503rd is turned away, and none holds up a usual place", async () => {
  const { code, checks } = await withAnna();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const verify = checks.getMockImplementation();
  checks.mockClear().mockImplementation((name, password) => (name === "anna" ? verify(name, password) : held));
  const attempts = Array.from({ length: 503 }, (_, i) =>
    code("boris", "wrong", { address: `10.0.${i >> 8}.${i & 255}` }),
  );
  expect(await Promise.race(attempts)).toBe(429);
  expect(checks).toHaveBeenCalledTimes(2);
  expect(await code("anna", "passwd1", HOME)).toBe(200);
  release(undefined);
  expect(countOf(await Promise.all(attempts), 801)).toBeOneOf([20, 21]);
}, 60_000);

test("history takes 500 refused sign-ins and then one a minute; the rest are logged", async () => {
  const { runtime, code, time, logged } = await withAnna();
  await runtime.store.write(async (tx) => {
    for (let i = 0; i < 499; i++) expect(await mayRecordFailure(tx, time.now)).toBe(true);
  });
  const recorded = () => runtime.store.read.historyEntry.count({ where: { outcome: "refused" } });
  for (let i = 0; i < 3; i++) await code("anna", "wrong", HOME);
  expect([await recorded(), logged.filter((line) => line.includes("left out of history")).length]).toEqual([1, 2]);
  time.now += 60_000;
  for (let i = 0; i < 2; i++) await code("anna", "wrong", HOME);
  expect(await recorded()).toBe(2);
}, 60_000);

test("guesses by the pages and by the API wait in one line, though each has its own copy of the code", async () => {
  const { runtime } = await openInstallation();
  vi.resetModules();
  const copy = await import("./throttle");
  expect(copy.throttled).not.toBe(throttled);
  const steps = [];
  const guess = (by) => async () => {
    steps.push(by);
    await setTimeout(20);
    steps.push(by);
  };
  await Promise.all([
    throttled(runtime, "anna", "home", guess("api")),
    copy.throttled(runtime, "anna", "home", guess("page")),
  ]);
  expect(steps).toEqual(["api", "api", "page", "page"]);
});
