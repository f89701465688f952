import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { startServer } from "../support/server";
import { accessFileOf, asRoot } from "./consoles";
import { figure, median, report, reportRatio, timed } from "./measure";

/** Imports the workload into an empty console, asking for a check every 50 ms meanwhile. */
async function importOf(size: number) {
  const file = accessFileOf(size);
  const server = await asRoot(await startServer({ GRANTREE_LOG_LEVEL: "warn" }));
  const check = () => server.post("check", { user: "root", privilege: "READ_DATA", paths: ["root.a"] });
  try {
    await check();
    const importing = timed(() => server.post("imports?name=workload.json&apply=true", file));
    const waits: number[] = [];
    while ((await Promise.race([importing, pause(50)])) === undefined) waits.push(await timed(check));
    assert.equal((await server.sql("LIST USER")).length, size + 1);
    return { seconds: (await importing) / 1000, waits };
  } finally {
    await server.stop();
  }
}

export async function benchImports() {
  const [small, large] = [await importOf(10_000), await importOf(100_000)];
  reportRatio("Importing 10,000 → 100,000 users", [small.seconds, large.seconds], 12, "s");
  const waits = `${figure(median(large.waits))} ms, the slowest ${figure(Math.max(...large.waits))} ms`;
  report(
    "A check during the larger import, median",
    waits,
    `${large.waits.length} answered`,
    "answered",
    large.waits.length > 1,
  );
}
