import { added, grantFact, inverseOf, subjectsOf, type Change, type Grant, type Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { isScope } from "@/lib/core/model/scope";
import { differences, notInForce, placeOf } from "@/lib/core/plan/mirror";
import type { State } from "@/lib/core/model/state";
import { listUserIds } from "@/lib/iotdb/listings";
import { clearOldOptions, requireConclusive, requireNoneWaiting, sendStep } from "@/lib/iotdb/steps";
import { isForServer } from "@/lib/sql/print";
import { statementsFor, stepsFor } from "@/lib/sql/steps";
import type { Commit } from "@/lib/store/commit";
import { itemAbout } from "@/lib/store/items";
import { deletePending, findPending, replaceServerIds } from "@/lib/store/server";
import type { Db } from "@/lib/store/store";
import { commitAndNotify, type Proposal } from "../changes/proposal";
import { settleInterrupted } from "../requests/decide";
import type { Link } from "./link";
import { refuse } from "./reasons";
import { readScope } from "./reading";
import { Scope } from "./scope";
import type { Lease } from "./lease";

/** A decided change, recorded before anything is sent, and deleted in the transaction that tells how it ended. */
export type PendingChange = Omit<Commit, "hashes"> & Pick<Proposal, "note">;

const RECORDED = 50;

const wanted = ({ changes, kept }: PendingChange): Change[] => [
  ...changes,
  ...kept.map((grant) => added(grantFact(grant))),
];

/** Reads back. Returns what the server lacks of the pending change, as far as it can be listed. */
export async function missingOf({ client, ledger }: Link, pending: PendingChange): Promise<Change[]> {
  const changes = wanted(pending);
  const onTables = changes.filter((change) => change.kind === "grant" && isScope(change.path)).length;
  const scope = new Scope(onTables === 0 ? "tree" : onTables === changes.length ? "table" : undefined);
  return notInForce(await readScope(client, ledger.state, scope.addChanges(pending.changes)), changes);
}

const usersIn = (change: Change): string[] =>
  change.kind === "rename" ? [change.user, change.to] : change.kind === "user" ? [change.user] : [];

type ServerIds = readonly (readonly [name: string, id: number])[];

/** The server's ids for the users that these changes name anew. Without them, a later renaming would pass for a drop. */
export async function idsOfCreated({ client, ledger }: Link, changes: readonly Change[]): Promise<ServerIds> {
  const created = new Set(changes.filter(({ op }) => op === "add").flatMap(usersIn));
  if (created.size === 0 || ledger.state.generation !== "2.0.7") return [];
  return [...(await listUserIds(client))].filter(([name]) => created.has(name));
}

export async function closePending(tx: Db, made: readonly Change[], ids: ServerIds): Promise<void> {
  await deletePending(tx);
  await replaceServerIds(tx, made.flatMap(usersIn), ids);
}

/** The users and roles that these changes drop. */
function droppedBy(changes: readonly Change[]): Holder[] {
  return changes.flatMap((change): Holder[] => {
    if (change.op === "add") return [];
    if (change.kind === "user") return [{ kind: "user", name: change.user }];
    return change.kind === "role" ? [{ kind: "role", name: change.role }] : [];
  });
}

/** The places where these changes take access away: a fact that goes for good, or a grant that loses its option. */
function placesLessened(changes: readonly Change[]): Set<string> {
  const filled = new Set(changes.filter(({ op }) => op === "add").map(placeOf));
  const lessens = (change: Change): boolean =>
    change.op === "remove" && (!filled.has(placeOf(change)) || (change.kind === "grant" && change.grantOption));
  return new Set(changes.filter(lessens).map(placeOf));
}

/** The steps that take changes back, except in the places that `stay`. What was dropped stays so: its password is gone. */
function stepsBack(state: State, made: readonly Change[], stay: ReadonlySet<string>): Command[] {
  const dropped = new Set(droppedBy(made).map(({ kind, name }) => `${kind} ${name}`));
  const back = inverseOf(made).filter(
    (change) =>
      !stay.has(placeOf(change)) &&
      !Object.entries(subjectsOf(change)).some(([kind, name]) => dropped.has(`${kind} ${name}`)),
  );
  const revoked = back.filter((change) => change.kind === "grant").filter(({ op }) => op === "remove");
  const wiped = revoked.flatMap(
    ({ holder, privilege, path }): Grant[] =>
      state
        .getHolder(holder)
        ?.grants.coveredBy(privilege, path)
        .filter((grant) => grant.path !== path && !stay.has(placeOf(grantFact(grant)))) ?? [],
  );
  return stepsFor(back, [...new Set(wiped)]).filter(isForServer);
}

/** What no listing shows of a pending change, and so must be known or assumed. */
interface Unlisted {
  /** A server in trouble is no reason to restore access: what was being taken away then stays away. */
  readonly wasUnclear: boolean;
  readonly passwordWasSet: (user: string) => boolean;
  /** Asked of a user or role that was to be dropped and created again. */
  readonly wasDropped: (holder: Holder) => boolean;
}

/** Takes back what the server has of a pending change, and closes it. Whatever stays in force is committed, and returned. */
export async function putBack(link: Link, lease: Lease, pending: PendingChange, unlisted: Unlisted): Promise<Change[]> {
  const { client, ledger } = link;
  const state = await ledger.current();
  // Of a removal and an addition in one place, this keeps the addition, with its end time.
  const planned = new Map(wanted(pending).map((change) => [placeOf(change), change]));
  const gone = droppedBy(pending.changes).filter(
    ({ kind, name }) =>
      planned.get(placeOf(kind === "user" ? { kind, user: name } : { kind, role: name }))?.op === "add" &&
      unlisted.wasDropped({ kind, name }),
  );
  async function made(): Promise<Change[]> {
    const seen = await readScope(client, state, new Scope().addChanges(pending.changes));
    return differences(state, seen, gone).flatMap((change) => {
      const plan = planned.get(placeOf(change));
      if (!plan) return [];
      return change.kind === "membership" && change.op === "add" && plan.op === "add" ? plan : change;
    });
  }

  const stay = placesLessened(unlisted.wasUnclear ? pending.changes : []);
  for (const step of stepsBack(state, await made(), stay)) {
    await lease.confirm();
    await clearOldOptions(client, state.vocabulary, step);
    await requireConclusive(client, sendStep(client, step));
  }
  const passwords = pending.changes.filter((each) => each.kind === "password" && unlisted.passwordWasSet(each.user));
  const changes = [...(await made()), ...passwords];
  const ids = await idsOfCreated(link, changes);
  await lease.write(async (transaction) => {
    await commitAndNotify(link, transaction, { ...pending, changes, kept: [] });
    await closePending(transaction.tx, changes, ids);
  });
  return changes;
}

/** Ends a change whose sender died or lost the server: done if the server has all of it, and otherwise put back. */
export async function settlePending(link: Link, lease: Lease): Promise<void> {
  const contents = await findPending(link.store.read);
  if (contents === undefined) return;
  const recorded = JSON.parse(contents) as PendingChange;
  const { users } = await link.ledger.current();
  await requireNoneWaiting(link.client);
  const ids = await idsOfCreated(link, recorded.changes);
  const missing = await missingOf(link, recorded);
  // Passwords are sent last and cannot be read back. One that may have been set counts as set, which ends its sign-ins.
  const unsure =
    missing.length === 0 && recorded.changes.some((each) => each.kind === "password" && users.has(each.user));
  const about = { ...recorded.entry.detail?.about, settled: unsure ? "passwordUnsure" : "afterInterruption" };
  const pending = { ...recorded, entry: { ...recorded.entry, at: link.clock(), detail: { about } } };
  if (missing.length === 0) {
    return lease.write(async (transaction) => {
      await commitAndNotify(link, transaction, pending);
      await settleInterrupted(link, transaction, pending);
      await closePending(transaction.tx, pending.changes, ids);
    });
  }
  const left = await putBack(link, lease, pending, {
    wasUnclear: true,
    passwordWasSet: () => false,
    wasDropped: () => true,
  });
  const first = pending.changes.slice(0, RECORDED);
  const { refusal } = refuse("interrupted", { count: statementsFor(left).length });
  const detail = { about, refusal, attempted: statementsFor(first) };
  await lease.write(({ record, state }) =>
    record(
      { ...pending.entry, outcome: "refused", detail },
      first.map((change) => itemAbout(state, subjectsOf(change))),
    ),
  );
}
