import { isIPv6 } from "node:net";
import { MINUTE } from "@/lib/core/model/time";
import {
  countFailure,
  findFailures,
  listFailures,
  saveUsualPlace,
  usualAmong,
  type Guesser,
} from "@/lib/store/guesses";
import type { Db } from "@/lib/store/store";
import type { Caller, Client } from "@/lib/runtime/caller";
import { firstRead } from "@/lib/runtime/health";
import { refuse } from "@/lib/runtime/reasons";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";
import { inLane } from "./lanes";
import { throttled, type Settle } from "./throttle";

/** So many failures at once, and then one in each interval. Its row holds the time by which it is full again. */
interface Allowance {
  readonly key: Guesser;
  readonly burst: number;
  readonly intervalMs: number;
}

const ANY = "*";

const ofName = (name: string): Allowance => ({
  key: { nameHash: digest(name), address: ANY },
  burst: 20,
  intervalMs: MINUTE,
});
/** Of names, not of guesses: an office behind one address makes many slips, but at few names. */
const ofAddress = (address: string): Allowance => ({ key: { nameHash: ANY, address }, burst: 20, intervalMs: 30_000 });
const OF_EVERYONE: Allowance = { key: { nameHash: ANY, address: ANY }, burst: 1000, intervalMs: 1000 };
const OF_HISTORY: Allowance = { key: { nameHash: ANY, address: "history" }, burst: 500, intervalMs: MINUTE };

const msUntilOne = ({ burst, intervalMs }: Allowance, fullAt: Date | undefined, now: number): number =>
  (fullAt?.getTime() ?? 0) - now - (burst - 1) * intervalMs;

async function spend(tx: Db, { key, intervalMs }: Allowance, now: number): Promise<void> {
  const fullAt = (await findFailures(tx, key))?.lastAt.getTime() ?? 0;
  await countFailure(tx, key, Math.max(fullAt, now) + intervalMs);
}

async function requireAllowed(runtime: Runtime, allowances: Allowance[]): Promise<void> {
  const keys = allowances.map(({ key }) => key);
  const rows = await firstRead(runtime, listFailures(runtime.store.read, keys));
  const waits = allowances.map((each) => {
    const row = rows.find(({ nameHash, address }) => nameHash === each.key.nameHash && address === each.key.address);
    return msUntilOne(each, row?.lastAt, runtime.clock());
  });
  const seconds = Math.ceil(Math.max(...waits) / 1000);
  if (seconds > 0) throw refuse("tooManyGuesses", { seconds });
}

/** Whether history has room for one more refused sign-in. A flood gets a sample there, and the rest is only logged. */
export async function mayRecordFailure(tx: Db, now: number): Promise<boolean> {
  if (msUntilOne(OF_HISTORY, (await findFailures(tx, OF_HISTORY.key))?.lastAt, now) > 0) return false;
  await spend(tx, OF_HISTORY, now);
  return true;
}

/** One IPv6 client can choose among all the addresses of its /64, so they count as one. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4);
  return `${groups.map((group) => parseInt(group, 16).toString(16)).join(":")}::/64`;
}

/** The browser comes first: a stranger may share the address, but not that. */
const placesOf = ({ address, browser }: Client): string[] => [
  ...(browser ? [`browser ${digest(browser)}`] : []),
  networkOf(address ?? ""),
];

export async function noteUsualPlaces(tx: Db, { user, now }: Caller, client: Client): Promise<void> {
  for (const place of placesOf(client)) await saveUsualPlace(tx, user.id, place, now);
}

/**
 * Runs one attempt at a password. From where that user has signed in before, only the guesses made there count.
 * From anywhere else, so do all strangers' guesses at that name, and the other names tried from that address.
 */
export async function guessFrom<T>(
  runtime: Runtime,
  name: string,
  client: Client,
  guess: (settle: Settle) => Promise<T>,
): Promise<T> {
  const { store, ledger, clock } = runtime;
  const [places, network] = [placesOf(client), networkOf(client.address ?? "")];
  const userId = ledger.state.users.get(name)?.id ?? -1;
  const known = await inLane("arrivals", () => firstRead(runtime, usualAmong(store.read, userId, places)));
  const usual = places.find((place) => known.includes(place));
  if (usual !== undefined) return throttled(runtime, name, usual, (settle) => inLane("usual", () => guess(settle)));

  return throttled(runtime, name, network, async (settle, isFirst) => {
    const allowances = [ofName(name), OF_EVERYONE, ...(isFirst ? [ofAddress(network)] : [])];
    await requireAllowed(runtime, allowances);
    return inLane("strangers", async (hasWaited) => {
      // Those who were ahead in the line may have used it up.
      if (hasWaited) await requireAllowed(runtime, allowances);
      return guess(async (tx, right) => {
        await settle(tx, right);
        if (!right) for (const allowance of allowances) await spend(tx, allowance, clock());
      });
    });
  });
}
