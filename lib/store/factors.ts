import type { SecondFactor } from "./generated/sqlite/client";
import type { Db } from "./store";

export type { SecondFactor };

export const findFactor = (db: Db, userId: number): Promise<SecondFactor | null> =>
  db.secondFactor.findUnique({ where: { userId } });

export async function saveFactor(tx: Db, factor: SecondFactor): Promise<void> {
  await tx.secondFactor.upsert({ where: { userId: factor.userId }, create: factor, update: factor });
}

export async function deleteFactor(tx: Db, userId: number): Promise<void> {
  await tx.secondFactor.deleteMany({ where: { userId } });
}

/** The newest history entries about a user. Only a few, as this is read for every page. */
export async function latestAbout(db: Db, userId: number, take: number) {
  const entry = { select: { event: true, outcome: true, at: true, actorId: true, actorName: true } } as const;
  const items = await db.historyItem.findMany({
    where: { userId },
    orderBy: { entryId: "desc" },
    take,
    select: { entry },
  });
  return items.map((item) => item.entry);
}
