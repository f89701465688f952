import type { Generation } from "@/lib/core/model/privilege";
import type { State } from "@/lib/core/model/state";
import { Client } from "@/lib/iotdb/client";
import { parseUrl, printAddress, type Endpoint } from "@/lib/iotdb/endpoint";
import { identify, type Identity } from "@/lib/iotdb/identity";
import { listPrivileges } from "@/lib/iotdb/listings";
import { isBecause, isUnreachable } from "@/lib/iotdb/reasons";
import type { Account } from "@/lib/iotdb/session";
import { findServer, insertServer, updateServer, type ServerRow } from "@/lib/store/server";
import { deleteSessionsOf } from "@/lib/store/sessions";
import type { Store } from "@/lib/store/store";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import type { Link } from "./link";
import { refuse } from "./reasons";

export const endpointOf = (settings: Settings): Endpoint => ({
  ...parseUrl(settings.GRANTREE_IOTDB_URL ?? ""),
  ca: settings.GRANTREE_IOTDB_CA,
  timeoutMs: settings.GRANTREE_IOTDB_TIMEOUT_SECONDS * 1000,
});

export const accountIn = (settings: Settings): Account => ({
  user: settings.GRANTREE_IOTDB_USER ?? "",
  password: settings.GRANTREE_IOTDB_PASSWORD ?? "",
});

const identityIn = ({ version, dialect, clusterId }: ServerRow): Identity => ({
  version,
  generation: dialect as Generation,
  clusterId,
});

const rowFor = ({ generation, ...rest }: Identity) => ({ ...rest, dialect: generation });

function isSameServer(mirrored: ServerRow, url: string, { clusterId }: Identity): boolean {
  if (mirrored.clusterId !== null && clusterId !== null) return mirrored.clusterId === clusterId;
  const [before, now] = [mirrored.url, url].map((each) => parseUrl(each).addresses.map(printAddress));
  return before?.some((address) => now?.includes(address)) === true;
}

/** Stops a database from taking on a server at the cost of what it already holds. */
export function requireMayMirror(state: State, mirrored: ServerRow | null, url: string, identity: Identity): void {
  if (mirrored && !isSameServer(mirrored, url, identity)) throw refuse("otherServer", { mirrored: mirrored.url, url });
  const held = { users: state.users.size - 1, roles: state.roles.size };
  if (!mirrored && held.users + held.roles > 0) throw refuse("holdsOthers", { ...held, url });
}

/** Stops a mirror from running standalone, where it would have no passwords and drift from its server. */
export async function requireNoServer(store: Store): Promise<void> {
  const mirrored = await findServer(store.read);
  if (mirrored) throw refuse("mirrorsServer", { url: mirrored.url });
}

/** On 2.0.7 an account without these rights is given short lists rather than a refusal, so they are checked first. */
export async function requireCapableAccount({ client, account }: Link): Promise<void> {
  const held = await listPrivileges(client, account.user).catch((error: unknown) => {
    if (!isBecause(error, "credentials")) throw error;
    return null;
  });
  if (!held) throw refuse("accountLost", { user: account.user });
  if (held.has("SECURITY") || (held.has("MANAGE_USER") && held.has("MANAGE_ROLE"))) return;
  throw refuse("weakAccount", { user: account.user });
}

/** A client that speaks only to the server that this database mirrors, and ties a new database to it. */
export async function openLink(base: BaseRuntime): Promise<Link> {
  const { settings, store, ledger } = base;
  const [url, account] = [settings.GRANTREE_IOTDB_URL ?? "", accountIn(settings)];
  const { user } = account;
  const before = await findServer(store.read);
  let known = before ? identityIn(before) : undefined;

  const client = new Client(endpointOf(settings), account, async (session) => {
    const [identity, mirrored] = [await identify(session, user, known), await findServer(store.read)];
    requireMayMirror(ledger.state, mirrored, url, identity);
    const described = { ...rowFor(identity), clusterId: identity.clusterId ?? mirrored?.clusterId ?? null, url };
    if (
      mirrored &&
      (mirrored.version !== identity.version || mirrored.clusterId !== described.clusterId || mirrored.url !== url)
    ) {
      await store.write((tx) => updateServer(tx, described));
    }
    known = identity;
    ledger.state.generation = identity.generation;
  });
  const link = { ...base, account, client };
  Object.assign(ledger.state, { consoleAccount: user, generation: known?.generation ?? "1.3" });

  try {
    await requireCapableAccount(link);
  } catch (error) {
    // A console that has a mirror can be looked at until its server is back.
    if (!before || !isUnreachable(error)) {
      client.close();
      throw error;
    }
  }
  await ledger.write(async ({ tx, state }) => {
    if (known && !(await findServer(tx))) await insertServer(tx, { ...rowFor(known), url, defaultPassword: false });
    const own = state.users.get(user);
    if (own && !own.admin) await deleteSessionsOf(tx, own.id);
  });
  return link;
}
