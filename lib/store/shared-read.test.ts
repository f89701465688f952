import { expect, test, vi } from "vitest";
import { sharedRead } from "./shared-read";

test("those who ask together share a read, and whoever comes once it has begun waits for the next", async () => {
  const answers = [];
  const read = vi.fn(() => new Promise((resolve) => answers.push(resolve)));
  const find = sharedRead(read);
  const early = Promise.all(["a", "b", "a"].map(find));
  await new Promise(setImmediate);
  const late = find("a");
  await new Promise(setImmediate);
  expect(read.mock.calls).toEqual([[["a", "b"]], [["a"]]]);
  answers[0](new Map([["a", "before"]]));
  answers[1](new Map([["a", "after"]]));
  expect([await early, await late]).toEqual([["before", undefined, "before"], "after"]);
});

test("a read that fails refuses all who share it, and the next is made anew", async () => {
  const find = sharedRead(vi.fn(async () => new Map([[1, "found"]])).mockRejectedValueOnce(new Error("lost")));
  expect((await Promise.allSettled([find(1), find(2)])).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await find(1)).toBe("found");
});

test("no read has more keys than a statement takes", async () => {
  const read = vi.fn(async (keys) => new Map(keys.map((key) => [key, key])));
  const keys = Array.from({ length: 1200 }, (_, i) => i);
  const find = sharedRead(read);
  expect(await Promise.all(keys.map((key) => find(key)))).toEqual(keys);
  expect(read.mock.calls.map(([each]) => each.length)).toEqual([500, 500, 200]);
});
