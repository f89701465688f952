import * as argon2 from "@node-rs/argon2";
import { expect, test, vi } from "vitest";
import { dump } from "@/e2e/support/dump";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { runStatement } from "../console/statements";
import { authenticate } from "@/lib/runtime/caller";
import { execute } from "../changes/execute";
import { suspensionProposal } from "../people/suspension";
import { endEveryonesSignIns, endSignIns, signInsOf, signOut, sweepSignIns } from "./sessions";
import { changePassword, signIn } from "./sign-in";

// Another test file may have loaded the services already, with the real library.
vi.hoisted(() => vi.resetModules());
vi.mock("@node-rs/argon2", async (original) => {
  const real = await original<typeof argon2>();
  return { hash: vi.fn(real.hash), verify: vi.fn(real.verify) };
});

const MINUTE = 60_000;

async function withAnna(settings = {}) {
  const installation = await openInstallation(settings);
  const { runtime, sql } = installation;
  await sql("CREATE USER anna 'passwd1'");
  const enter = (user = "anna", password = "passwd1", address = "192.0.2.1") =>
    signIn(runtime, { user, password }, { address }, "api");
  const callerOf = (token) => authenticate(runtime, token, { address: "192.0.2.1" });
  return {
    ...installation,
    enter,
    callerOf,
    code: async (...given) => (await refusalOf(() => enter(...given)))?.code ?? 200,
    async works(token) {
      const refusal = await refusalOf(() => callerOf(token));
      // The use is noted in the background, in line with other writes.
      await runtime.store.write(async () => undefined);
      return refusal === undefined;
    },
  };
}

test("ten wrong passwords bring a wait that doubles, before any password is checked, and only there", async () => {
  const { runtime, enter, code, time } = await withAnna();
  const checks = vi.spyOn(runtime.backend, "verifyPassword");
  const codes = await Promise.all(Array.from({ length: 14 }, () => code("anna", "wrong")));
  // Of attempts that are sent at once, any may be the first.
  expect(codes.sort()).toEqual([...Array(4).fill(429), ...Array(10).fill(801)]);
  const waits = [];
  for (let i = 0; i < 7; i++) {
    waits.push((await refusalOf(enter)).values.seconds);
    time.now += waits[i] * 1000;
    await code("anna", "wrong");
  }
  expect(waits).toEqual([30, 60, 120, 240, 480, 900, 900]);
  expect(checks).toHaveBeenCalledTimes(17);

  expect([await code("anna", "passwd1", "192.0.2.2"), await code("root", "root"), await code()]).toEqual([
    200, 200, 429,
  ]);
  time.now += 15 * MINUTE;
  expect([await code(), await code("anna", "wrong"), await code()]).toEqual([200, 801, 200]);
});

test("the addresses of one IPv6 network count as one", async () => {
  const { code } = await withAnna();
  for (let i = 0; i < 10; i++) await code("anna", "wrong", `2001:db8::${i}:1`);
  expect(await code("anna", "passwd1", "2001:0DB8:0:0:1:2:3:4")).toBe(429);
  expect(await code("anna", "passwd1", "2001:db8:0:1::")).toBe(200);
});

test("an unknown name costs one hash, answers the same, is slowed the same, and is not kept", async () => {
  const { enter, run, env, logged } = await withAnna();
  await run([{ type: "createUser", user: "no_password", password: null }]);
  async function course(name) {
    vi.clearAllMocks();
    const refusals = [];
    for (let i = 0; i < 11; i++) refusals.push(await refusalOf(() => enter(name, "wrong")));
    return { refusals, hashes: argon2.hash.mock.calls.length + argon2.verify.mock.calls.length };
  }
  const known = await course("anna");
  expect(known.hashes).toBe(10);
  expect(await course("no_password")).toEqual(known);
  expect(await course("My-Passw0rd")).toEqual(known);
  const tables = await dump(env);
  const { memoryCost, timeCost } = argon2.hash.mock.calls[0][1];
  expect(tables.Password[0].hash).toContain(`$argon2id$v=19$m=${memoryCost},t=${timeCost},`);
  expect(JSON.stringify([tables, logged])).not.toMatch(/My-Passw0rd|passwd1/);
});

test("a password that changes while it is being checked lets nobody in", async () => {
  const { runtime, sql, code } = await withAnna();
  const { verifyPassword } = runtime.backend;
  vi.spyOn(runtime.backend, "verifyPassword").mockImplementationOnce(async (...given) => {
    const user = await verifyPassword(...given);
    await sql("ALTER USER anna SET PASSWORD 'passwd2'");
    return user;
  });
  expect(await code()).toBe(801);
});

test("a sign-in lapses when idle, and in the end however much it is used", async () => {
  const limits = { GRANTREE_SESSION_IDLE_MINUTES: "20", GRANTREE_SESSION_HOURS: "1" };
  const { runtime, enter, works, time, env } = await withAnna(limits);
  const [idle, busy, start] = [await enter(), await enter(), time.now];
  const at = (minutes, token) => ((time.now = start + minutes * MINUTE), works(token));
  expect([await at(19, busy), await at(20, idle), await at(38, busy), await at(57, busy), await at(60, busy)]).toEqual([
    true,
    false,
    true,
    true,
    false,
  ]);
  time.now += MINUTE;
  const fresh = await enter();
  await sweepSignIns.run(runtime);
  const { Session } = await dump(env);
  expect(Session).toHaveLength(1);
  expect(JSON.stringify(Session)).not.toContain(fresh);
  expect(await works(fresh)).toBe(true);
});

test("people see and end their own sign-ins; MANAGE_USER ends others', except root's", async () => {
  const { sql, enter, callerOf, works } = await withAnna();
  await sql("CREATE USER admin 'passwd1'; GRANT MANAGE_USER ON root.** TO USER admin");
  const tokens = [await enter(), await enter("anna", "passwd1", "192.0.2.9"), await enter()];
  const [rootToken, adminToken] = [await enter("root", "root"), await enter("admin")];
  const [anna, admin, root] = await Promise.all([tokens[0], adminToken, rootToken].map(callerOf));
  const alive = () => Promise.all([...tokens, adminToken, rootToken].map(works));

  const elsewhere = (await signInsOf(anna, "anna")).find(({ address }) => address === "192.0.2.9");
  await endSignIns(anna, "anna", [elsewhere.id, root.session.id], "page");
  for (const [caller, name] of [
    [anna, "admin"],
    [admin, "root"],
  ]) {
    expect(await refusalOf(() => signInsOf(caller, name))).toMatchObject({ code: 803 });
    expect(await refusalOf(() => endSignIns(caller, name, undefined, "page"))).toMatchObject({ code: 803 });
  }
  expect(await alive()).toEqual([true, false, true, true, true]);
  await endSignIns(admin, "anna", undefined, "page");
  await signOut(root, "page");
  expect(await alive()).toEqual([false, false, false, true, false]);
});

test("signing in again in one browser ends its earlier sign-in, unless the password is wrong", async () => {
  const { runtime, enter, works } = await withAnna();
  const replaces = await enter();
  const again = (password) => signIn(runtime, { user: "anna", password, replaces }, { address: null }, "page");
  await refusalOf(() => again("wrong"));
  expect(await works(replaces)).toBe(true);
  expect([await works(await again("passwd1")), await works(replaces)]).toEqual([true, false]);
});

test("a sign-in does not pass to a namesake", async () => {
  const { sql, enter, works } = await withAnna();
  const token = await enter();
  await sql("DROP USER anna; CREATE USER anna 'passwd1'");
  expect(await works(token)).toBe(false);
});

test("a statement sets a password only within ten minutes of signing in; the form asks for the current one", async () => {
  const { enter, callerOf, works, time, code } = await withAnna();
  const [token, other] = [await enter(), await enter()];
  const alter = async () => runStatement(await callerOf(token), "ALTER USER anna SET PASSWORD 'passwd2'");
  time.now += 10 * MINUTE;
  await alter();
  expect([await works(token), await works(other)]).toEqual([true, false]);
  time.now += 1;
  expect(await refusalOf(alter)).toMatchObject({ code: 802, key: "request.refusal.signInAgain" });

  const form = (currentPassword) =>
    refusalOf(async () =>
      changePassword(await callerOf(token), { user: "anna", password: "passwd3", currentPassword }),
    );
  expect(await form("passwd2")).toBeUndefined();
  expect(await code("anna", "passwd3")).toBe(200);
  for (let i = 0; i < 10; i++) expect(await form("guess")).toMatchObject({ field: "currentPassword" });
  expect(await form("passwd3")).toMatchObject({ code: 429 });
});

test("a longer minimum and the refusal of common passwords bind new passwords only", async () => {
  const { env } = await withAnna();
  const strict = { GRANTREE_PASSWORD_MIN_LENGTH: "10", GRANTREE_REFUSE_COMMON_PASSWORDS: "true" };
  const { runtime, sql } = await openInstallation({ ...env, ...strict });
  await signIn(runtime, { user: "anna", password: "passwd1" }, { address: null }, "api");
  for (const statement of ["CREATE USER boris", "ALTER USER anna SET PASSWORD"]) {
    const refusal = (password) => refusalOf(() => sql(`${statement} '${password}'`));
    expect(await refusal("Turbine-4")).toMatchObject({ code: 303, values: { min: 10 } });
    expect(await refusal("QwertyUiop")).toMatchObject({ code: 303, key: "request.refusal.commonPassword" });
    expect(await refusal("Turbine-47")).toBeUndefined();
  }
});

test("the organisation's own words are refused in a new password", async () => {
  const { sql } = await withAnna({ GRANTREE_REFUSED_WORDS: "Acme, plant7" });
  expect(await refusalOf(() => sql("CREATE USER boris 'my-ACME-47'"))).toMatchObject({ field: "password" });
  expect(await refusalOf(() => sql("CREATE USER boris 'Turbine-47'"))).toBeUndefined();
});

test("ending other sign-ins takes a recent one, and root ends everyone's at once", async () => {
  const { enter, callerOf, works, time } = await withAnna();
  const [stale, other] = [await enter(), await enter()];
  time.now += 11 * MINUTE;
  const anna = await callerOf(stale);
  expect(await refusalOf(() => endSignIns(anna, "anna", undefined, "page"))).toMatchObject({ code: 802 });
  await signOut(anna, "page");
  const root = await enter("root", "root");
  expect(await works(other)).toBe(true);
  await endEveryonesSignIns(await callerOf(root), "page");
  expect([await works(stale), await works(other), await works(root)]).toEqual([false, false, true]);
});

test("someone suspended does not get in, even with a password that the server takes", async () => {
  const { runtime, as, code } = await withAnna();
  await execute(await as("root"), suspensionProposal(["anna"], "api"));
  vi.spyOn(runtime.backend, "verifyPassword").mockResolvedValue((await as("anna")).user);
  expect(await code()).toBe(801);
});
