import { MINUTE } from "@/lib/core/model/time";
import { clearFailures, countFailure, findFailures } from "@/lib/store/guesses";
import type { Db } from "@/lib/store/store";
import { processWide } from "@/lib/runtime/process-wide";
import { refuse } from "@/lib/runtime/reasons";
import { firstRead } from "@/lib/runtime/health";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";

const FREE_GUESSES = 10;
const FIRST_WAIT_MS = 30_000;
const LONGEST_WAIT_MS = 15 * MINUTE;

/** Notes, in the transaction that records the attempt, whether the password was right. */
export type Settle = (tx: Db, right: boolean) => Promise<void>;

/** How long someone has yet to wait after so many wrong guesses in a row. Nothing, if zero or less. */
export function secondsToWait(count: number, lastAt: Date, now: number, longestMs = LONGEST_WAIT_MS): number {
  if (count < FREE_GUESSES) return 0;
  const wait = Math.min(FIRST_WAIT_MS * 2 ** (count - FREE_GUESSES), longestMs);
  return Math.ceil((lastAt.getTime() + wait - now) / 1000);
}

const lines = processWide("guesses", new Map<string, Promise<unknown>>());

/**
 * Runs one attempt at a password, unless too many were wrong. They are counted by name and place together,
 * so a guesser locks nobody out elsewhere; and taken one at a time, so sending many at once gains nothing.
 */
export function throttled<T>(
  runtime: Runtime,
  name: string,
  place: string,
  guess: (settle: Settle, isFirst: boolean) => Promise<T>,
): Promise<T> {
  const { store, clock } = runtime;
  const guesser = { nameHash: digest(name), address: place };
  const key = `${guesser.nameHash} ${guesser.address}`;
  const result = (lines.get(key) ?? Promise.resolve()).then(async () => {
    const failures = await firstRead(runtime, findFailures(store.read, guesser));
    const seconds = failures ? secondsToWait(failures.count, failures.lastAt, clock()) : 0;
    if (seconds > 0) throw refuse("tooManyGuesses", { seconds });
    return guess(async (tx, right) => {
      if (!right) await countFailure(tx, guesser, clock());
      else if (failures) await clearFailures(tx, guesser);
    }, !failures);
  });
  const line: Promise<unknown> = result
    .catch(() => undefined)
    .finally(() => lines.get(key) === line && lines.delete(key));
  lines.set(key, line);
  return result;
}
