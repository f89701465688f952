import { processWide } from "@/lib/runtime/process-wide";
import { refuse } from "./reasons";

/** Of Node's four worker threads, which hash passwords but also read files and pack replies. */
const AT_ONCE = 2;
const LONGEST_REST_MS = 1000;

/** Every attempt arrives by the first, which only finds out which of the others it belongs in. */
const MOST_WAITING = { arrivals: 5000, usual: 500, strangers: 500 };

type Name = keyof typeof MOST_WAITING;

interface Lane {
  running: number;
  readonly waiting: (() => void)[];
}

const lanes = processWide<Partial<Record<Name, Lane>>>("lanes", {});

/**
 * Lets only a few attempts read, hash and write at once, so that a flood of them takes little from other requests.
 * Strangers have a lane of their own, and so hold up nobody who signs in from a usual place.
 */
export async function inLane<T>(name: Name, work: (hasWaited: boolean) => Promise<T>): Promise<T> {
  const lane = (lanes[name] ??= { running: 0, waiting: [] });
  if (lane.waiting.length >= MOST_WAITING[name]) throw refuse("busy", { seconds: 5 });
  const mustWait = lane.running === AT_ONCE;
  if (mustWait) await new Promise<void>((resolve) => lane.waiting.push(resolve));
  else lane.running += 1;
  const started = performance.now();
  let restMs = 0;
  try {
    return await work(mustWait);
  } catch (error) {
    // So a flood of failures keeps its lane busy for only a quarter of the time.
    if (name === "strangers") restMs = Math.min(3 * (performance.now() - started), LONGEST_REST_MS);
    throw error;
  } finally {
    const next = lane.waiting.shift();
    // libsql never yields by itself, so without this one attempt would follow another with no request in between.
    if (next) setTimeout(next, restMs);
    else lane.running -= 1;
  }
}
