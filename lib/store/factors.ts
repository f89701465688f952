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
