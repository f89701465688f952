import { requireAdmin, requireMayEndSignIns } from "@/lib/core/rules/authority";
import { DAY } from "@/lib/core/model/time";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { deleteGuessesBefore } from "@/lib/store/guesses";
import { deleteLapsedSignIns, deleteSessions, deleteSignIns, listSignIns } from "@/lib/store/sessions";
import { requireRecentSignIn } from "../changes/password-policy";
import { writeAs } from "../changes/refusals";
import type { Job } from "@/lib/runtime/runtime";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import { hasLapsed, lapseTimes } from "@/lib/runtime/admission";

/** Longer than the quarter after which a team lead comes back for the next review. */
const USUAL_DAYS = 200;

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
    // Or whoever has stolen a sign-in could keep its owner out.
    if (!ids || ids.some((id) => id !== caller.session?.id)) requireRecentSignIn(caller, "confirmFirst");
    const all = (await listSignIns(tx, state.requireUser(name).id)).map(({ id }) => id);
    const ending = all.filter((id) => (ids ? ids.includes(id) : id !== caller.session?.id));
    if (ending.length === 0) return;
    await deleteSessions(tx, ending);
    await record(entryBy(caller, "signOut", origin), [itemAbout(state, { user: name })]);
  });
}

export const signOut = (caller: Caller, origin: Origin): Promise<void> =>
  endSignIns(caller, caller.user.name, caller.session ? [caller.session.id] : [], origin);

export async function endEveryonesSignIns(asking: Caller, origin: Origin): Promise<void> {
  requireRecentSignIn(asking, "confirmFirst");
  await writeAs(asking, { event: "everyoneSignedOut", origin }, async ({ tx, record }, caller) => {
    requireAdmin(caller);
    await deleteSignIns(tx, "all", caller.session?.id);
    await record(entryBy(caller, "everyoneSignedOut", origin));
  });
}

export const sweepSignIns: Job = {
  name: "sweep sign-ins",
  everySeconds: 3600,
  run: ({ store, settings, clock }) =>
    store.write(async (tx) => {
      await deleteLapsedSignIns(tx, lapseTimes(settings, clock()));
      await deleteGuessesBefore(tx, { failures: clock() - DAY, places: clock() - USUAL_DAYS * DAY });
    }),
};
