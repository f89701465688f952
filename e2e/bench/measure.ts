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
