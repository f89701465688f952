import { may, mayGrant } from "@/lib/core/rules/authority";
import type { Message } from "@/lib/core/model/refusal";
import { TABLE_PRIVILEGES } from "@/lib/core/model/privilege";
import { ANY } from "@/lib/core/model/scope";
import { check } from "@/lib/core/rules/verdict";
import { printCommand } from "@/lib/sql/print";
import { findServer, readLease } from "@/lib/store/server";
import type { Caller } from "@/lib/runtime/caller";
import { isConnected } from "./backend";
import { isComparing, isOutage, problemOf } from "./watch";

/** Which server the console acts on and how it is, for anyone who is signed in. Null when standalone. */
export async function serverStatus({ runtime, now }: Caller) {
  const server = isConnected(runtime.backend) ? await findServer(runtime.store.read) : null;
  if (!server) return null;
  return {
    url: runtime.settings.GRANTREE_IOTDB_URL ?? server.url,
    version: server.version,
    problem: problemOf(server),
    isDown: isOutage(problemOf(server)),
    comparedAt: server.comparedAt?.getTime() ?? null,
    progress: isComparing(server, now) ? { done: server.progressDone, total: server.progressTotal } : null,
    now,
  };
}

export type ServerStatus = NonNullable<Awaited<ReturnType<typeof serverStatus>>>;

/** What to grant to a console's account that cannot grant every table privilege, or cannot see every table. */
function lackOfAccount({ state, now }: Caller): Message[] {
  const user = state.users.get(state.consoleAccount ?? "");
  const { tableGlobals, grantsAnything } = state.vocabulary;
  if (!user || !tableGlobals) return [];
  const grants = TABLE_PRIVILEGES.every((privilege) => mayGrant({ state, user, now }, privilege, ANY));
  const sees = TABLE_PRIVILEGES.some((privilege) => check(state, user, privilege, ANY, now).allowed);
  if (grants && sees) return [];
  const what = grantsAnything
    ? { privileges: tableGlobals, paths: [] }
    : { privileges: TABLE_PRIVILEGES, paths: [ANY] };
  const statement = printCommand({
    type: "grant",
    holder: { kind: "user", name: user.name },
    ...what,
    grantOption: true,
  });
  const lacks = grants ? "sight" : sees ? "grant" : "both";
  return [{ key: "server.warning.accountLacks", values: { user: user.name, lacks, statement } }];
}

/** The status with more, for those who manage users or roles. */
export async function describeServer(caller: Caller) {
  may.manageUsersOrRoles.require(caller);
  const { runtime, state } = caller;
  const status = await serverStatus(caller);
  if (!status) return null;
  const { hasPending } = await readLease(runtime.store.read);
  const warnings = JSON.parse((await findServer(runtime.store.read))?.warnings ?? "[]") as Message[];
  const maySee = ({ values: { kind } }: Message): boolean =>
    kind === undefined || (kind === "user" ? may.manageUsers : may.manageRoles)(caller);
  return {
    ...status,
    warnings: [...lackOfAccount(caller), ...warnings.filter(maySee)],
    generation: state.generation,
    account: state.consoleAccount ?? "",
    accountIsAdmin: state.consoleAccount === state.admin.name,
    pollSeconds: runtime.settings.GRANTREE_IOTDB_POLL_SECONDS,
    users: state.users.size,
    roles: state.roles.size,
    unsettled: hasPending,
  };
}

export type ServerDescription = NonNullable<Awaited<ReturnType<typeof describeServer>>>;

/** Compares the mirror with the server now. A standalone console has nothing that could differ. */
export async function compareNow(caller: Caller): Promise<{ changes: number }> {
  may.manageUsersOrRoles.require(caller);
  const { backend } = caller.runtime;
  return { changes: isConnected(backend) ? await backend.compare() : 0 };
}
