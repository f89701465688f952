import type { Item } from "./items";
import type { Db } from "./store";

export async function writeSeparations(tx: Db, removed: readonly Item[], added: readonly Item[]): Promise<void> {
  for (const { attribute } of removed) await tx.separation.deleteMany({ where: { name: attribute ?? "" } });
  for (const { attribute, value } of added)
    await tx.separation.create({ data: { name: attribute ?? "", sides: value ?? "" } });
}
