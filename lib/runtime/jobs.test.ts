import { expect, test, vi } from "vitest";
import { openInstallation } from "@/e2e/support/installation";
import { runIfDue } from "./jobs";

test("timed work runs once in each interval, however many instances there are", async () => {
  const one = await openInstallation();
  const instances = [one, await openInstallation(one.env, one.time), await openInstallation(one.env, one.time)];
  const job = { name: "count", everySeconds: 60, run: vi.fn(async () => undefined) };
  const runs = [];
  for (const seconds of [0, 59, 1, 600, -86_400]) {
    one.time.now += seconds * 1000;
    await Promise.all(instances.map(({ runtime }) => runIfDue(runtime, job)));
    runs.push(job.run.mock.calls.length);
  }
  expect(runs).toEqual([1, 1, 2, 3, 4]);
});

test("a failure is logged, and the next run tries again", async () => {
  const { runtime, time, logged } = await openInstallation();
  const job = { name: "fail", everySeconds: 60, run: () => Promise.reject(new Error("out of order")) };
  await runIfDue(runtime, job);
  time.now += 60_000;
  await runIfDue(runtime, job);
  expect(logged.map((line) => JSON.parse(line).err.message)).toEqual(["out of order", "out of order"]);
});
