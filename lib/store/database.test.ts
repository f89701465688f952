import { existsSync, readdirSync, statSync } from "node:fs";
import Database from "libsql";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { dump, locationIn } from "@/e2e/support/dump";
import { emptyPlace } from "@/e2e/support/place";
import { openStore } from "./database";
import { insertRows } from "./insert";
import { JOURNAL_BYTES } from "./sqlite";

const onSqlite = inject("database") === undefined;

async function open(env) {
  const store = await openStore(locationIn(env));
  onTestFinished(() => store.close());
  return store;
}

const addJob = (tx, name) => tx.job.create({ data: { name, dueAt: new Date(0) } });
const jobsIn = async (env) => (await dump(env)).Job.map(({ name }) => name);

/** Starts a write and leaves it open. The function returned commits it. */
async function holdLock(store) {
  let release, written;
  await new Promise((held) => {
    written = store.write(async (tx) => {
      await addJob(tx, "held");
      await new Promise((resolve) => held((release = resolve)));
    });
  });
  return () => (release(), written);
}

test("a read neither waits for a write nor sees it before it commits", async () => {
  const store = await open(await emptyPlace());
  const commit = await holdLock(store);
  expect(await store.read.job.count()).toBe(0);
  await commit();
  expect(await store.read.job.count()).toBe(1);
});

test("a write that fails leaves nothing, and the next one commits", async () => {
  const env = await emptyPlace();
  const store = await open(env);
  await expect(store.write((tx) => addJob(tx, "twice").then(() => addJob(tx, "twice")))).rejects.toThrow();
  await store.write((tx) => addJob(tx, "once"));
  expect(await jobsIn(env)).toEqual(["once"]);
});

test.runIf(onSqlite)("a write that has timed out on the lock is committed, and so are those after it", async () => {
  const env = await emptyPlace();
  const [first, second] = [await open(env), await open(env)];
  const commit = await holdLock(first);
  const scripts = vi.spyOn(Database.prototype, "exec");
  onTestFinished(() => scripts.mockRestore());
  const waiting = second.write((tx) => addJob(tx, "waited"));
  const timeOuts = () => scripts.mock.results.filter(({ type }) => type === "throw").length;
  await expect.poll(timeOuts).toBeGreaterThan(2);
  await commit();
  await waiting;
  await second.write((tx) => addJob(tx, "next"));
  expect(await jobsIn(env)).toEqual(["held", "next", "waited"]);
});

test.runIf(onSqlite)("a write outside a transaction is refused", async () => {
  await expect(addJob((await open(await emptyPlace())).read, "stray")).rejects.toThrow(/readonly/);
});

test.runIf(onSqlite && existsSync("/proc/self/fd"))("writing opens no further files", async () => {
  const store = await open(await emptyPlace());
  await store.write((tx) => addJob(tx, "first"));
  const before = readdirSync("/proc/self/fd").length;
  for (let i = 0; i < 50; i++) await store.write((tx) => addJob(tx, `job ${i}`));
  expect(readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before);
});

test("rows that are inserted in bulk read back as those that Prisma writes", async () => {
  const store = await open(await emptyPlace());
  const dueAt = new Date("2027-01-04T08:00:00.120Z");
  const names = ["0012", "null", "[1]", `"\\'电😀`];
  await store.write((tx) => insertRows(tx, "Job", [...names, "half \uD83D"], (name) => ({ name, dueAt })));
  const found = await store.read.job.findMany({ where: { dueAt } });
  expect(found.map(({ name }) => name).sort()).toEqual([...names, "half \uFFFD"].sort());
});

test("writers of two instances take turns", async () => {
  const env = await emptyPlace();
  const stores = await Promise.all([open(env), open(env)]);
  const count = (store) =>
    store.write((tx, { nextId }) => tx.installation.update({ where: { id: 1 }, data: { nextId: nextId + 1 } }));
  await Promise.all(Array.from({ length: 30 }, (_, i) => count(stores[i % 2])));
  expect((await dump(env)).Installation[0].nextId).toBe(31);
});

test.runIf(onSqlite)("a large write reaches the file beside later ones, and closing leaves no journal", async () => {
  const env = await emptyPlace();
  const store = await open(env);
  const parts = Array.from({ length: 70 }, (_, id) => ({ id, contents: "x".repeat(2 ** 20) }));
  await store.write(async (tx) => {
    for (const data of parts) await tx.catalogPart.create({ data });
  });
  await store.write((tx) => addJob(tx, "next"));
  expect(await store.read.catalogPart.count()).toBe(70);
  await store.close();
  const sizeOf = (name) => statSync(`${env.GRANTREE_DATA_DIR}/${name}`, { throwIfNoEntry: false })?.size ?? 0;
  expect([sizeOf("grantree.db") > JOURNAL_BYTES, sizeOf("grantree.db-wal")]).toEqual([true, 0]);
  expect(await jobsIn(env)).toEqual(["next"]);
});
