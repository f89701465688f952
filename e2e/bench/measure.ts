import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** The users of the large installation. A smaller number is for tuning: the rows' titles stay as they are. */
export const LARGE = Number(process.env.BENCH_USERS ?? 100_000);

const endings: (() => unknown)[] = [];

/** For what must be stopped when this group of benchmarks ends, however it ends. */
export const atEnd = (end: () => unknown) => void endings.push(end);

export async function endGroup() {
  for (const end of endings.splice(0).reverse()) await end();
}

const folder = mkdtempSync(path.join(tmpdir(), "grantree-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** A folder that lasts for the whole run. */
export const scratch = () => mkdtempSync(folder + path.sep);

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function timed(work: () => unknown) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** The median milliseconds of each piece of work. They take turns, so that a busy moment falls on all alike. */
export async function sideBySide(rounds: number, ...works: ((round: number) => unknown)[]) {
  const warmUp = Math.ceil(rounds / 4);
  const times = works.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [i, work] of works.entries()) times[i].push(await timed(() => work(round)));
  }
  return times.map((each) => median(each.slice(warmUp)));
}

export const figure = (value: number) => value.toLocaleString("en", { maximumSignificantDigits: value >= 100 ? 3 : 2 });

let missed = 0;
export const missedTargets = () => missed;

/** Prints one row of the table in docs/performance.md. */
export function report(what: string, measured: string, result: string, target: string, met: boolean) {
  if (!met) missed += 1;
  console.log(`| ${what} | ${measured} | ${result} | ${target}${met ? "" : ": **missed**"} |`);
}

/** A row for "at most `limit` times". */
export function reportRatio(what: string, [base, other]: number[], limit: number, unit = "ms") {
  report(
    what,
    `${figure(base)} → ${figure(other)} ${unit}`,
    `${(other / base).toFixed(2)}×`,
    `≤ ${limit}×`,
    other / base <= limit,
  );
}

export const skip = (what: string, needs: string) => console.log(`| ${what} | not measured: needs ${needs} | | |`);
