import { requireMayEndSignIns } from "@/lib/core/rules/authority";
import { DAY } from "@/lib/core/model/time";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { deleteFailuresBefore } from "@/lib/store/passwords";
import { deleteLapsedSignIns, deleteSessions, listSignIns } from "@/lib/store/sessions";
import type { Job } from "@/lib/runtime/runtime";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import { hasLapsed, lapseTimes } from "@/lib/runtime/admission";

export interface SignInRow {
  readonly id: string;
  readonly createdAt: number;
  readonly lastSeenAt: number;
  readonly address: string | null;
  readonly agent: string | null;
  readonly isCurrent: boolean;
}

export async function signInsOf(caller: Caller, name: string): Promise<SignInRow[]> {
  const { runtime, state, now } = caller;
  requireMayEndSignIns(caller, name);
  const sessions = await listSignIns(runtime.store.read, state.requireUser(name).id);
  return sessions
    .filter((session) => !hasLapsed(runtime.settings, session, now))
    .map(({ id, createdAt, lastSeenAt, address, agent }) => ({
      id,
      createdAt: createdAt.getTime(),
      lastSeenAt: lastSeenAt.getTime(),
      address,
      agent,
      isCurrent: id === caller.session?.id,
    }));
}

/** Ends those of a user's sign-ins that have these ids; with no ids, all but the caller's present one. */
export async function endSignIns(
  asking: Caller,
  name: string,
  ids: readonly string[] | undefined,
  origin: Origin,
): Promise<void> {
  await asking.runtime.ledger.write(async ({ tx, state, record }) => {
    const caller = callerIn(asking, state);
    requireMayEndSignIns(caller, name);
    const all = (await listSignIns(tx, state.requireUser(name).id)).map(({ id }) => id);
    const ending = all.filter((id) => (ids ? ids.includes(id) : id !== caller.session?.id));
    if (ending.length === 0) return;
    await deleteSessions(tx, ending);
    await record(entryBy(caller, "signOut", origin), [itemAbout(state, { user: name })]);
  });
}

export const signOut = (caller: Caller, origin: Origin): Promise<void> =>
  endSignIns(caller, caller.user.name, caller.session ? [caller.session.id] : [], origin);

export const sweepSignIns: Job = {
  name: "sweep sign-ins",
  everySeconds: 3600,
  run: ({ store, settings, clock }) =>
    store.write(async (tx) => {
      await deleteLapsedSignIns(tx, lapseTimes(settings, clock()));
      await deleteFailuresBefore(tx, clock() - DAY);
    }),
};
