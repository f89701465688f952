import type { Actor } from "@/lib/core/rules/authority";
import type { User } from "@/lib/core/model/holders";
import type { State } from "@/lib/core/model/state";
import { MINUTE } from "@/lib/core/model/time";
import type { Detail, HistoryEvent, NewEntry, Origin } from "@/lib/store/journal";
import { findSession, updateSessions, type ActiveSession } from "@/lib/store/sessions";
import { requireAdmitted, type Admits } from "./admission";
import { refuse } from "./reasons";
import { firstRead } from "./health";
import type { Runtime } from "./runtime";
import { digest } from "./secrets";

/** Whoever a service works for, with a state that is current as of their request. */
export interface Caller extends Actor {
  readonly runtime: Runtime;
  readonly address: string | null;
  /** Absent when no token is behind the call: timed work, a command on the machine, a password link. */
  readonly session?: ActiveSession;
  /** The console acting by itself, with the administrator's rights and nobody's name. */
  readonly isSystem?: boolean;
}

/** Where a request comes from. */
export interface Client {
  readonly address: string | null;
  readonly agent?: string | null;
  /** The random mark that a browser keeps once someone has signed in with it. */
  readonly browser?: string | undefined;
}

const touching = new Set<string>();

/** Notes a token's first use, and any other at most once a minute. It does not wait: a read must not queue behind an import. */
function touch({ store, log }: Runtime, session: ActiveSession, now: number): void {
  const [made, seen] = [session.createdAt.getTime(), session.lastSeenAt.getTime()];
  const isFirstUse = session.service !== null && seen === made;
  if ((now - seen < MINUTE && !isFirstUse) || touching.has(session.id)) return;
  touching.add(session.id);
  store
    .write((tx) => updateSessions(tx, { id: session.id }, { lastSeenAt: new Date(Math.max(now, made + 1)) }))
    .catch((error: unknown) => log.warn({ err: error }, "could not note the use of a sign-in"))
    .finally(() => touching.delete(session.id));
}

/** The caller behind a token, or a refusal. Only a whole sign-in passes, unless `admits` names more. */
export async function authenticate(
  runtime: Runtime,
  token: string | undefined,
  { address }: Client,
  admits?: Admits,
): Promise<Caller> {
  const session = token ? await firstRead(runtime, findSession(runtime.store.read, digest(token))) : undefined;
  if (!session) throw refuse("notSignedIn");
  const state = await runtime.ledger.stateAt(session);
  const user = state.usersById.get(session.userId);
  if (!user) throw refuse("notSignedIn");
  const caller = { runtime, state, user, now: runtime.clock(), address, session };
  requireAdmitted(caller, runtime.settings, session, admits);
  touch(runtime, session, caller.now);
  return caller;
}

/** A user as a caller without a token. Whoever calls this has made sure who it is. */
export function callerAs(runtime: Runtime, state: State, user: User, address: string | null = null): Caller {
  return { runtime, state, user, now: runtime.clock(), address };
}

export async function systemCaller(runtime: Runtime): Promise<Caller> {
  const state = await runtime.ledger.current();
  return { ...callerAs(runtime, state, state.admin), isSystem: true };
}

/** The same caller at this moment, in a state that may be newer. They may have been dropped meanwhile. */
export function callerIn(caller: Caller, state: State): Caller {
  const user = state.usersById.get(caller.user.id);
  if (!user) throw refuse("notSignedIn");
  return { ...caller, state, user, now: caller.runtime.clock() };
}

/** A history entry for something that this caller has done. It names the token, if a service did it. */
export function entryBy(caller: Caller, event: HistoryEvent, origin: Origin, detail?: Detail): NewEntry {
  const { now, user, address, isSystem, session } = caller;
  return {
    at: now,
    event,
    origin,
    outcome: "done",
    actor: isSystem ? null : { id: user.id, name: user.name },
    address,
    detail: session?.service ? { ...detail, about: { ...detail?.about, token: session.service } } : detail,
  };
}
