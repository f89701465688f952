import { Prisma, type Span } from "./generated/sqlite/client";
import { insertRows } from "./insert";
import type { Item } from "./items";
import { inBatches, OR_TERMS, type Db } from "./store";

export type { Span };

/** A fact by ids. No two that are so at once differ in `value` alone. */
export type Slot = Pick<Span, "holderId" | "target" | "kind" | "name" | "value">;

/** As `node` and `toId`: the fact is still so. */
export const OPEN = 0;

/** The holder of what belongs to no user or role. */
const NOBODY = -1;

export const SPAN_COLUMNS = ["holderId", "node", "target", "kind", "name", "value", "fromId", "toId"] as const;

export const keyOf = ({ holderId, target, kind, name }: Slot): string => JSON.stringify([holderId, kind, name, target]);

type Parts = Partial<Omit<Item, "op" | "kind">> & Pick<Item, "kind">;

/** `target` is what a fact is looked up by besides its holder: a path, a role's id, or a user's or role's name. */
export function slotOf(item: Parts): Slot {
  const { kind, userId, roleId } = item;
  const isOfRole = kind === "membership" || kind === "owner";
  const named = kind === "user" ? item.userName : kind === "role" ? item.roleName : item.path;
  return {
    holderId: userId ?? roleId ?? NOBODY,
    target: isOfRole ? String(roleId) : (named ?? ""),
    kind,
    name: item.privilege ?? item.attribute ?? "",
    value: item.grantOption ? "option" : String(item.until?.valueOf() ?? item.value ?? ""),
  };
}

function endedBy(item: Item): Slot | undefined {
  if (item.kind === "rename") return slotOf({ ...item, kind: "user" });
  return item.op === "remove" ? slotOf(item) : undefined;
}

function begunBy(item: Item): Slot | undefined {
  if (item.kind === "rename") return slotOf({ ...item, kind: "user", userName: item.newName });
  return item.op === "add" && item.kind !== "password" ? slotOf(item) : undefined;
}

/**
 * Spans form an interval tree. One that has ended is filed under the roundest binary number among the entries at which it
 * was so, and all that were so at one entry are then under its `nodesAbove`, however long history is.
 */
function nodeOf(fromId: number, toId: number): number {
  let node = toId - 1;
  while (node > 0 && (node & (node - 1)) >= fromId) node &= node - 1;
  return node;
}

export function nodesAbove(entryId: number): number[] {
  const nodes = [OPEN];
  for (let step = 1; step < 2 ** 31; step *= 2) nodes.push(entryId - (entryId % (2 * step)) + step);
  return nodes;
}

export function spanOf({ holderId, target, kind, name, value }: Slot, fromId: number, toId = OPEN): Span {
  return { holderId, node: toId === OPEN ? OPEN : nodeOf(fromId, toId), target, kind, name, value, fromId, toId };
}

async function endSpans(tx: Db, entryId: number, slots: readonly Slot[]): Promise<void> {
  const terms = slots.map(
    ({ holderId, target, kind, name }) =>
      Prisma.sql`("holderId" = ${holderId} AND "node" = 0 AND "target" = ${target} AND "kind" = ${kind} AND "name" = ${name})`,
  );
  const open = await tx.$queryRaw<Span[]>`DELETE FROM "Span" WHERE ${Prisma.join(terms, " OR ")} RETURNING *`;
  await insertRows(tx, "Span", open, (span) => spanOf(span, Number(span.fromId), entryId));
}

/** Ends the spans of what an entry removes, and begins those of what it adds. */
export async function writeSpans(tx: Db, entryId: number, items: readonly Item[]): Promise<void> {
  await inBatches(items, async (batch) => {
    const ended = batch.flatMap((item) => endedBy(item) ?? []);
    const begun = batch.flatMap((item) => begunBy(item) ?? []);
    await inBatches(ended, (slots) => endSpans(tx, entryId, slots), OR_TERMS);
    await insertRows(tx, "Span", begun, (slot) => spanOf(slot, entryId));
  });
}

/** What history adds up to, item by item. It holds the facts of one moment, and so does not grow with history. */
export class Sum {
  readonly open = new Map<string, Span>();

  /** Returns the span that this item ends, if any. */
  take(entryId: number, item: Item): Span | undefined {
    const [ended, begun] = [endedBy(item), begunBy(item)];
    const old = ended && this.open.get(keyOf(ended));
    if (ended) this.open.delete(keyOf(ended));
    if (begun) this.open.set(keyOf(begun), spanOf(begun, entryId));
    return old && spanOf(old, old.fromId, entryId);
  }
}
