import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { listHistory } from "./list";
import { undoOutlook } from "./undo";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const grant = (name, paths, grantOption = false) => ({
  type: "grant",
  holder: { kind: "user", name },
  privileges: ["READ_DATA"],
  paths,
  grantOption,
});

async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const newest = async (reader, filter = {}) =>
    (await listHistory(await installation.as(reader), { ...filter, limit: 1 })).entries[0];
  return { ...installation, newest };
}

test("the owner of 1,100 roles sees their part of a large entry", async () => {
  const { run, newest } = await staged();
  const owned = times(1100, (i) => [
    { type: "createRole", role: `role${i}` },
    { type: "setOwner", role: `role${i}`, user: "plain", owner: true },
  ]);
  await run([...times(150, (i) => ({ type: "createRole", role: `other${i}` })), ...owned.flat()]);
  const { changes, more } = await newest("plain");
  expect([changes[0].role, changes.length, more]).toEqual(["role0", 100, 2100]);
});

test.each([50, 51])(
  "the holder of %i grant options sees their part of a large entry, under any path",
  async (count) => {
    const { run, newest } = await staged();
    const deep = `root.mine7${".n".repeat(60)}`;
    await run([
      grant(
        "plain",
        times(count, (i) => `root.mine${i}.**`),
        true,
      ),
    ]);
    const { entryId } = await run([
      grant("target", [...times(150, (i) => `root.x.a${i}`), deep, ...times(150, (i) => `root.x.b${i}`)]),
    ]);
    for (const filter of [{}, { path: deep }])
      expect(await newest("plain", filter)).toMatchObject({
        id: entryId,
        changes: [{ path: deep }],
        more: 0,
        mayUndo: false,
      });
  },
);

test("paths that differ only in case do not hide the part that someone may see", async () => {
  const { run, newest } = await staged();
  const { entryId } = await run([grant("target", [...times(150, (i) => `root.A.a${i}`), "root.a.s1", "root.A.z"])]);
  expect(await newest("delegate")).toMatchObject({ id: entryId, changes: [{ path: "root.a.s1" }], more: 0 });
});

test("any time that can be written can be asked for", async () => {
  const { newest } = await staged();
  const [first, last] = ["0000-01-01T00:00:00+14:00", "9999-12-31T23:59:59-12:00"].map(Date.parse);
  expect(await newest("root", { from: first, to: last })).toBeDefined();
  expect([await newest("root", { to: first }), await newest("root", { from: last })]).toEqual([undefined, undefined]);
});

test("someone who may not see an entry has little of it read when they ask about its undo", async () => {
  const { run, as, runtime } = await staged();
  const { entryId } = await run([
    grant(
      "target",
      times(1000, (i) => `root.x.a${i}`),
    ),
  ]);
  let rows = 0;
  const count = async ({ args, query }) => query(args).then((found) => ((rows += found.length), found));
  const read = runtime.store.read.$extends({ query: { historyItem: { findMany: count } } });
  const caller = { ...(await as("plain")), runtime: { ...runtime, store: { ...runtime.store, read } } };
  expect(await refusalOf(() => undoOutlook(caller, { entry: entryId }))).toMatchObject({ code: 803 });
  expect(rows).toBe(100);
});
