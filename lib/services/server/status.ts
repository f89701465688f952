import { may } from "@/lib/core/rules/authority";
import { findServer, readLease } from "@/lib/store/server";
import type { Caller } from "@/lib/runtime/caller";
import { isConnected } from "./backend";
import { isComparing, problemOf } from "./watch";

/** Which server the console acts on and how it is, for anyone who is signed in. Null when standalone. */
export async function serverStatus({ runtime, now }: Caller) {
  const server = isConnected(runtime.backend) ? await findServer(runtime.store.read) : null;
  if (!server) return null;
  return {
    url: runtime.settings.GRANTREE_IOTDB_URL ?? server.url,
    version: server.version,
    problem: problemOf(server),
    comparedAt: server.comparedAt?.getTime() ?? null,
    progress: isComparing(server, now) ? { done: server.progressDone, total: server.progressTotal } : null,
    now,
  };
}

export type ServerStatus = NonNullable<Awaited<ReturnType<typeof serverStatus>>>;

/** The status with more, for those who manage users or roles. */
export async function describeServer(caller: Caller) {
  may.manageUsersOrRoles.require(caller);
  const { runtime, state } = caller;
  const status = await serverStatus(caller);
  if (!status) return null;
  const { pending } = await readLease(runtime.store.read);
  return {
    ...status,
    generation: state.generation,
    account: state.consoleAccount ?? "",
    accountIsAdmin: state.consoleAccount === state.admin.name,
    pollSeconds: runtime.settings.GRANTREE_IOTDB_POLL_SECONDS,
    users: state.users.size,
    roles: state.roles.size,
    unsettled: Number(pending) > 0,
  };
}

export type ServerDescription = NonNullable<Awaited<ReturnType<typeof describeServer>>>;

/** Compares the mirror with the server now. A standalone console has nothing that could differ. */
export async function compareNow(caller: Caller): Promise<{ changes: number }> {
  may.manageUsersOrRoles.require(caller);
  const { backend } = caller.runtime;
  return { changes: isConnected(backend) ? await backend.compare() : 0 };
}
