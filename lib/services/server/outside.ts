import type { Change } from "@/lib/core/model/change";
import { differences, type Seen } from "@/lib/core/plan/mirror";
import { ADMIN_ID } from "@/lib/core/model/holders";
import { isScope } from "@/lib/core/model/scope";
import type { State } from "@/lib/core/model/state";
import { listUserIds } from "@/lib/iotdb/listings";
import { findServer, findServerIds, replaceServerIds } from "@/lib/store/server";
import type { Transaction } from "@/lib/runtime/ledger";
import { commitAndNotify } from "../changes/proposal";
import type { Link } from "./link";
import { refuse } from "./reasons";
import { readScope } from "./reading";
import type { Scope } from "./scope";
import type { Lease } from "./lease";

const NOTHING_SEEN: Seen = { users: new Map(), roles: new Map(), rolesOf: new Map(), membersOf: new Map() };

async function commitOutside(
  link: Link,
  transaction: Transaction,
  changes: readonly Change[],
  isAdopted = false,
): Promise<void> {
  if (changes.length === 0) return;
  const detail =
    !isAdopted && (await findServer(transaction.tx))?.comparedAt ? undefined : { about: { adopted: changes.length } };
  const entry = {
    at: link.clock(),
    event: "change",
    origin: "outside",
    outcome: "done",
    actor: null,
    address: null,
    detail,
  } as const;
  await commitAndNotify(link, transaction, { entry, changes, kept: [] });
}

/** Renamings in an order in which each new name is free. Two users who swapped names go by a third. */
function inOrder(renames: Map<string, string>): [from: string, to: string][] {
  const ordered: [string, string][] = [];
  for (const [from, to] of renames) {
    renames.delete(from);
    const next = renames.has(to) ? `${from}~` : to;
    ordered.push([from, next]);
    if (next !== to) renames.set(next, to);
  }
  return ordered;
}

/** From 2.0.7 on, ids tell who was renamed, and who was dropped though a namesake exists. Returns how many changes that made. */
async function followIds(link: Link, lease: Lease, state: State, names: readonly string[]): Promise<number> {
  const { client, store } = link;
  const listed = await listUserIds(client);
  // An account that has just lost its rights is given a short list, which must not pass for the whole.
  if (![...listed.values()].includes(ADMIN_ID)) throw refuse("weakAccount", { user: link.account.user });
  const asked = await findServerIds(store.read, names);
  if (listed.get(state.admin.name) === ADMIN_ID && names.every((name) => asked.get(name) === listed.get(name)))
    return 0;

  const stored = await findServerIds(store.read);
  const known = new Map(stored).set(state.admin.name, ADMIN_ID);
  const nameOf = new Map([...listed].map(([name, id]) => [id, name]));
  const [gone, renames] = [new Set<string>(), new Map<string, string>()];
  for (const [name, id] of known) {
    const now = nameOf.get(id);
    if (!state.users.has(name) || now === name) continue;
    if (now !== undefined) renames.set(name, now);
    else if (listed.has(name)) gone.add(name);
  }
  for (const to of renames.values()) if (state.users.has(to) && !renames.has(to)) gone.add(to);

  const holders = [...gone].map((name) => ({ kind: "user", name }) as const);
  const dropped = differences(state, NOTHING_SEEN, holders);
  const steps = inOrder(renames);
  await lease.write((transaction) => commitOutside(link, transaction, dropped));
  for (const [user, to] of steps) {
    const id = known.get(user) ?? ADMIN_ID;
    await lease.write(async (transaction) => {
      await commitOutside(link, transaction, [{ op: "add", kind: "rename", user, to }]);
      await replaceServerIds(transaction.tx, [user, to], [[to, id]]);
    });
    for (const ids of [known, stored]) ids.set(to, id).delete(user);
  }
  const stale = [...stored.keys()].filter((name) => stored.get(name) !== listed.get(name));
  const learnt = [...listed].filter(([name, id]) => stored.get(name) !== id);
  await lease.write(({ tx }) => replaceServerIds(tx, stale, learnt));
  return dropped.length + steps.length;
}

/** Makes the mirror agree with the server within a scope. What differed enters history as done outside; returns how much. */
export async function catchUp(link: Link, lease: Lease, scope: Scope): Promise<number> {
  const state = await link.ledger.current();
  // Both at once, since the ids seldom change anything. If they do, or if the reading fails, it is done again.
  const early = state.generation === "2.0.7" ? readScope(link.client, state, scope).catch(() => undefined) : undefined;
  const followed = early ? await followIds(link, lease, state, [...scope.users]) : 0;
  const seen = await early;
  const changes = differences(state, seen && followed === 0 ? seen : await readScope(link.client, state, scope));
  if (changes.length === 0) return followed;
  // A mirror that is older than its knowledge of tables was not there to see their grants made.
  const server = await findServer(link.store.read);
  const isNewlyRead = (change: Change): boolean =>
    Boolean(server?.comparedAt && !server.tablesReadAt) &&
    change.op === "add" &&
    change.kind === "grant" &&
    isScope(change.path);
  for (const isFirst of [false, true]) {
    const part = changes.filter((change) => isNewlyRead(change) === isFirst);
    if (part.length > 0) await lease.write((transaction) => commitOutside(link, transaction, part, isFirst));
  }
  return followed + changes.length;
}
