import { isIPv6 } from "node:net";
import { MINUTE } from "@/lib/core/model/time";
import { clearFailures, countFailure, findFailures } from "@/lib/store/passwords";
import type { Db } from "@/lib/store/store";
import { refuse } from "@/lib/runtime/reasons";
import { firstRead } from "@/lib/runtime/health";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";

const FREE_GUESSES = 10;
const FIRST_WAIT_MS = 30_000;
const LONGEST_WAIT_MS = 15 * MINUTE;

/** Notes, in the transaction that records the attempt, whether the password was right. */
type Settle = (tx: Db, right: boolean) => Promise<void>;

/** One IPv6 client can choose among all the addresses of its /64, so they count as one. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4);
  return `${groups.map((group) => parseInt(group, 16).toString(16)).join(":")}::/64`;
}

const lines = new Map<string, Promise<unknown>>();

/**
 * Runs one attempt at a password, unless too many were wrong. They are counted by name and address together,
 * so a guesser locks nobody out elsewhere; and taken one at a time, so sending many at once gains nothing.
 */
export function throttled<T>(
  runtime: Runtime,
  name: string,
  address: string | null,
  guess: (settle: Settle) => Promise<T>,
): Promise<T> {
  const { store, clock } = runtime;
  const guesser = { nameHash: digest(name), address: networkOf(address ?? "") };
  const key = `${guesser.nameHash} ${guesser.address}`;
  const result = (lines.get(key) ?? Promise.resolve()).then(async () => {
    const failures = await firstRead(runtime, findFailures(store.read, guesser));
    if (failures && failures.count >= FREE_GUESSES) {
      const wait = Math.min(FIRST_WAIT_MS * 2 ** (failures.count - FREE_GUESSES), LONGEST_WAIT_MS);
      const seconds = Math.ceil((failures.lastAt.getTime() + wait - clock()) / 1000);
      if (seconds > 0) throw refuse("tooManyGuesses", { seconds });
    }
    return guess(async (tx, right) => {
      if (!right) await countFailure(tx, guesser, clock());
      else if (failures) await clearFailures(tx, guesser);
    });
  });
  const line: Promise<unknown> = result
    .catch(() => undefined)
    .finally(() => lines.get(key) === line && lines.delete(key));
  lines.set(key, line);
  return result;
}
