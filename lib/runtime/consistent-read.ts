import { attemptAsync, unwrap } from "@/lib/core/model/refusal";
import { callerIn, type Caller } from "./caller";

/** Names the state that a ledger holds at this moment. */
export const versionOf = ({ runtime: { ledger } }: Caller): string =>
  `${ledger.version.epoch} ${ledger.version.revision} ${ledger.version.stamp}`;

/**
 * Reads the state over many turns of the event loop, and yet as of one moment. It first tries without a lock;
 * if rights changed meanwhile, it reads again while writers wait. `read` must not write.
 */
export async function readConsistently<T>(caller: Caller, read: (caller: Caller) => Promise<T>): Promise<T> {
  const { ledger } = caller.runtime;
  const before = versionOf(caller);
  const first = await attemptAsync(() => read(callerIn(caller, ledger.state)));
  if (versionOf(caller) === before) return unwrap(first);
  return ledger.write(({ state }) => read(callerIn(caller, state)));
}
