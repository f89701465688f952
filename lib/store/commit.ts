import { randomUUID } from "node:crypto";
import { grantFact, type Change, type Grant } from "@/lib/core/model/change";
import type { State } from "@/lib/core/model/state";
import { endWhatLapses, writeAttributes } from "./attributes";
import type { Head } from "./chain";
import { insertRows } from "./insert";
import { itemFor, itemsFor, type Item } from "./items";
import { appendEntry, type NewEntry, type Revision } from "./journal";
import { deleteDeadLinks } from "./links";
import { writeSeparations } from "./separations";
import { inSlices } from "@/lib/slices";
import { inBatches, OR_TERMS, type Db } from "./store";

export interface Commit {
  readonly entry: NewEntry;
  readonly changes: readonly Change[];
  readonly kept: readonly Grant[];
  /** The hash of each password that the changes set, by user name. None when the server keeps the passwords. */
  readonly hashes?: ReadonlyMap<string, { readonly hash: string; readonly isDefault: boolean }>;
  /** The sign-in that made the change. It outlives a new password; that user's others do not. */
  readonly sessionId?: string;
}

type Select = (op: Change["op"], kind: Change["kind"]) => Item[];

// An id that is missing would be a fault in the plan. This one makes the foreign key say so.
const NO_ID = -1;
const userId = (item: Item): number => item.userId ?? NO_ID;
const roleId = (item: Item): number => item.roleId ?? NO_ID;
const pair = (item: Item) => ({ userId: userId(item), roleId: roleId(item) });
const pairKey = (item: Item): string => `${item.userId} ${item.roleId}`;
const grantKey = (item: Item) => ({
  holderId: item.userId ?? roleId(item),
  privilege: item.privilege ?? "",
  path: item.path ?? "",
});

const anyOf = <T>(keys: T[], work: (where: { OR: T[] }) => Promise<unknown>): Promise<void> =>
  inBatches(keys, (OR) => work({ OR }), OR_TERMS);

async function writeRemovals(tx: Db, select: Select): Promise<void> {
  const dropped = new Set([...select("remove", "user").map(userId), ...select("remove", "role").map(roleId)]);
  // What goes with a dropped user or role is deleted by the foreign keys.
  const own = (kind: Change["kind"]): Item[] =>
    select("remove", kind).filter((item) => !dropped.has(userId(item)) && !dropped.has(roleId(item)));
  const staying = new Set(own("membership").length > 0 ? select("add", "membership").map(pairKey) : []);
  const left = own("membership").filter((item) => !staying.has(pairKey(item)));
  const ends = left.flatMap((item) => (item.until ? { ...pair(item), until: item.until } : []));

  await anyOf(own("grant").map(grantKey), (where) => tx.grant.deleteMany({ where }));
  await anyOf(own("owner").map(pair), (where) => tx.owner.deleteMany({ where }));
  await anyOf(left.map(pair), (where) => tx.membership.deleteMany({ where }));
  await inBatches(ends, (data) => tx.formerMembership.createMany({ data }));
  await inBatches(own("ownersMayAdd").map(roleId), (ids) =>
    tx.role.updateMany({ where: { id: { in: ids } }, data: { ownersMayAdd: false } }),
  );
  await inBatches(select("remove", "user").map(userId), (ids) => tx.user.deleteMany({ where: { id: { in: ids } } }));
  await inBatches(select("remove", "role").map(roleId), (ids) => tx.role.deleteMany({ where: { id: { in: ids } } }));
}

async function writeMemberships(tx: Db, state: State, select: Select, { at, actor }: NewEntry): Promise<void> {
  const ended = new Map(select("remove", "membership").map((item) => [pairKey(item), item.until]));
  const isEnded = (item: Item): boolean => ended.size > 0 && ended.has(pairKey(item));
  const joined = select("add", "membership").filter((item) => !isEnded(item));
  const origin = { addedAt: new Date(at), addedBy: actor?.name ?? null };
  const returning = joined.filter((item) => {
    const user = state.usersById.get(userId(item));
    return user && state.formerRolesOf(user).some(({ id }) => id === item.roleId);
  });
  await anyOf(returning.map(pair), (where) => tx.formerMembership.deleteMany({ where }));
  await insertRows(tx, "Membership", joined, (item) => ({ until: item.until, ...pair(item), ...origin }));
  for (const item of select("add", "membership").filter(isEnded)) {
    const end = ended.get(pairKey(item)) ?? null;
    // A new end time keeps the record of who added the member, unless the old one had passed.
    const renewed = end !== null && end.getTime() <= at;
    await tx.membership.updateMany({ where: pair(item), data: { until: item.until, ...(renewed && origin) } });
  }
}

/** What is still in use takes the new name. History and closed reviews keep the name of their day. */
async function writeRenaming(tx: Db, item: Item): Promise<void> {
  const [from, name] = [item.userName ?? "", item.newName ?? ""];
  await tx.user.update({ where: { id: userId(item) }, data: { name } });
  await tx.membership.updateMany({ where: { addedBy: from }, data: { addedBy: name } });
  await tx.review.updateMany({ where: { startedBy: from, closedAt: null }, data: { startedBy: name } });
  await tx.reviewDecision.updateMany({ where: { decidedBy: from }, data: { decidedBy: name } });
}

async function writeAdditions(tx: Db, select: Select): Promise<void> {
  const users = select("add", "user").map((item) => ({ id: userId(item), name: item.userName ?? "" }));
  const roles = select("add", "role").map((item) => ({ id: roleId(item), name: item.roleName ?? "" }));
  const grants = select("add", "grant").map((item) => ({
    ...grantKey(item),
    grantOption: item.grantOption === true,
    userId: item.userId,
    roleId: item.roleId,
  }));
  for (const item of select("add", "rename")) await writeRenaming(tx, item);
  await insertRows(tx, "User", users, (row) => row);
  await insertRows(tx, "Role", roles, (row) => ({ ownersMayAdd: false, ...row }));
  await insertRows(tx, "Grant", grants, (row) => row);
  await inBatches(select("add", "owner").map(pair), (data) => tx.owner.createMany({ data }));
  await inBatches(select("add", "ownersMayAdd").map(roleId), (ids) =>
    tx.role.updateMany({ where: { id: { in: ids } }, data: { ownersMayAdd: true } }),
  );
}

/** A new password ends whatever the old one, or the lack of one, let someone do. */
async function writePasswords(tx: Db, items: Item[], { hashes, sessionId }: Commit): Promise<void> {
  await inBatches(items, async (batch) => {
    const where = { userId: { in: batch.map(userId) } };
    await tx.session.deleteMany({ where: { ...where, service: null, id: { not: sessionId ?? "" } } });
    await tx.passwordLink.deleteMany({ where });
    await tx.password.deleteMany({ where });
    const data = batch.flatMap((item) => {
      const hashed = hashes?.get(item.userName ?? "");
      return hashed ? { userId: userId(item), ...hashed } : [];
    });
    await tx.password.createMany({ data });
  });
}

/** Writes changes that were planned on `state`, with their history entry, as the next revision. */
export async function writeCommit(tx: Db, state: State, commit: Commit): Promise<{ head: Head; made: Revision }> {
  const { items, nextId } = await itemsFor(state, commit.changes);
  const made = await tx.installation.update({
    where: { id: 1 },
    data: { revision: { increment: 1 }, stamp: randomUUID(), nextId },
    select: { revision: true, stamp: true },
  });
  const sorted: Record<string, Item[]> = {};
  await inSlices(items, (item) => (sorted[`${item.op} ${item.kind}`] ??= []).push(item));
  const select: Select = (op, kind) => sorted[`${op} ${kind}`] ?? [];
  await deleteDeadLinks(tx, state, commit.changes, commit.entry.at);
  await writeRemovals(tx, select);
  await writeAdditions(tx, select);
  await writeMemberships(tx, state, select, commit.entry);
  await writeAttributes(tx, select("remove", "attribute"), select("add", "attribute"));
  await writeSeparations(tx, select("remove", "separation"), select("add", "separation"));
  await endWhatLapses(tx, items, commit.entry.at);
  await writePasswords(tx, select("add", "password"), commit);
  const kept = commit.kept.map((grant) => itemFor(state, "keep", grantFact(grant)));
  return { head: await appendEntry(tx, commit.entry, [...items, ...kept], made), made };
}
