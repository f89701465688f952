import { insertRows } from "./insert";
import type { Item } from "./items";
import { inBatches, type Db } from "./store";

const holderIdOf = (item: Item): number => item.userId ?? item.roleId ?? -1;

const idsOf = (items: readonly Item[], name: string): number[] =>
  items.flatMap((item) => (item.attribute === name ? holderIdOf(item) : []));

export async function writeAttributes(tx: Db, removals: readonly Item[], additions: readonly Item[]): Promise<void> {
  for (const name of new Set(removals.map(({ attribute }) => attribute ?? ""))) {
    await inBatches(idsOf(removals, name), (ids) =>
      tx.attribute.deleteMany({ where: { name, holderId: { in: ids } } }),
    );
  }
  await insertRows(tx, "Attribute", additions, (item) => ({
    holderId: holderIdOf(item),
    name: item.attribute ?? "",
    value: item.value ?? "",
    userId: item.userId,
    roleId: item.roleId,
  }));
}

/**
 * Ends what must not outlive these changes, nor come back when they are undone: a suspended user's sign-ins and tokens,
 * and the requests of a user who is suspended or gone, or for a role that can no longer be asked for.
 */
export async function endWhatLapses(tx: Db, items: readonly Item[], at: number): Promise<void> {
  const [additions, removals] = [items.filter(({ op }) => op === "add"), items.filter(({ op }) => op === "remove")];
  const suspended = idsOf(additions, "suspended");
  const dropped = removals.flatMap((item) => (item.kind === "user" ? holderIdOf(item) : []));
  const stillOpen = new Set(idsOf(additions, "requestable"));
  const closed = idsOf(removals, "requestable").filter((id) => !stillOpen.has(id));
  await inBatches(suspended, (ids) => tx.session.deleteMany({ where: { userId: { in: ids } } }));
  // Users and roles draw their ids from one sequence.
  await inBatches([...suspended, ...dropped, ...closed], (ids) =>
    tx.accessRequest.updateMany({
      where: { state: "waiting", OR: [{ userId: { in: ids } }, { roleId: { in: ids } }] },
      data: { state: "lapsed", closedAt: new Date(at) },
    }),
  );
}
