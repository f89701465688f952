import { expect, test, vi } from "vitest";
import { sortedFacts } from "@/e2e/support/arbitraries";
import { dump, runSql } from "@/e2e/support/dump";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { execute } from "@/lib/services/changes/execute";
import { Ledger } from "./ledger";

async function pair() {
  const one = await openInstallation();
  const two = await openInstallation(one.env, one.time);
  await one.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  return [one, two];
}

test("a change on one instance is in force on the other by its next request, without a reload", async () => {
  const [one, two] = await pair();
  const { state } = two.runtime.ledger;
  for (const [writer, reader] of [
    [one, two],
    [two, one],
  ]) {
    await writer.sql("GRANT READ_DATA ON root.ln.** TO ROLE crew");
    const asked = () => Promise.all([1, 2, 3].map(() => reader.allowed("anna", "READ_DATA", "root.ln.a")));
    expect(await asked()).toEqual([true, true, true]);
    await writer.sql("REVOKE READ_DATA ON root.ln.** FROM ROLE crew");
    expect(await asked()).toEqual([false, false, false]);
  }
  expect(two.runtime.ledger.state).toBe(state);
});

test("a write is judged by rights as they are when it commits, not as they were when it was asked for", async () => {
  const [one, two] = await pair();
  await one.sql("GRANT MANAGE_ROLE ON root.** TO ROLE crew");
  const anna = await two.as("anna");
  await one.sql("REVOKE ROLE crew FROM anna");
  const proposal = { commands: [{ type: "createRole", role: "mine" }], origin: "page" };
  expect(await refusalOf(() => execute(anna, proposal))).toMatchObject({ code: 803 });
});

test("of two instances that create one name at once, one succeeds", async () => {
  const refusals = await Promise.all((await pair()).map(({ sql }) => refusalOf(() => sql("CREATE ROLE twin"))));
  expect(refusals.map((refusal) => refusal?.code).sort()).toEqual([809, undefined]);
});

test("a transaction that fails leaves the database, the index and the log as they were", async () => {
  const { as, sql, env, logged } = await openInstallation();
  const before = await dump(env);
  const alongside = () => Promise.reject(new Error("late failure"));
  const proposal = { commands: [{ type: "createRole", role: "crew" }], origin: "page", alongside };
  await expect(execute(await as("root"), proposal)).rejects.toThrow("late failure");
  expect([await dump(env), await sql("LIST ROLE"), logged]).toEqual([before, [], []]);
});

test("an instance that cannot catch up from history loads afresh", async () => {
  const [one, two] = await pair();
  await runSql(one.env, `UPDATE "HistoryEntry" SET "revision" = NULL WHERE "revision" = 3`);
  expect(await two.sql("LIST ROLE OF USER anna")).toEqual([["crew"]]);
});

test("a version that was read before the last change neither reloads nor waits for a writer", async () => {
  const { runtime, sql } = await openInstallation();
  const { state, version } = runtime.ledger;
  await sql("CREATE ROLE crew");
  const write = vi.spyOn(runtime.store, "write");
  expect(await runtime.ledger.stateAt(version)).toBe(state);
  expect(write).not.toHaveBeenCalled();
});

test("a large change leaves the state that requests have whole, and the next is as the database has it", async () => {
  const [one, two] = await pair();
  await one.sql("ALTER USER anna SET PASSWORD 'passwd2'; CREATE ROLE gone; CREATE ROLE former; DROP ROLE gone");
  await one.run([
    { type: "setOwner", role: "crew", user: "anna", owner: true },
    { type: "addMember", role: "former", user: "anna", until: one.time.now + 1000 },
    { type: "removeMember", role: "former", user: "anna" },
    { type: "setSeparation", name: "apart", between: [{ role: "crew" }, { role: "former" }] },
  ]);
  const before = await one.runtime.ledger.current();
  await two.runtime.ledger.current();
  await one.run(Array.from({ length: 30_001 }, (_, i) => ({ type: "createUser", user: `user${i}`, password: null })));
  expect(before.users.size).toBe(2);

  const whole = (state) => [
    sortedFacts(state),
    [...state.users.values(), ...state.roles.values()].map(({ id, name }) => `${id} ${name}`).sort(),
    [...state.requireRole("former").formerEnds.values()],
    state.nextId,
    [...state.separations],
  ];
  const loaded = JSON.stringify(whole((await Ledger.open(one.runtime.store, one.runtime.log)).state));
  for (const { runtime } of [one, two]) {
    const state = await runtime.ledger.current();
    expect(JSON.stringify(whole(state)) === loaded).toBe(true);
    expect(state.requireUser("anna").passwordChanges).toBe(2);
  }
});
