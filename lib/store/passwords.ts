import type { Password } from "./generated/sqlite/client";
import type { Db } from "./store";

export const findPassword = (db: Db, userId: number): Promise<Password | null> =>
  db.password.findUnique({ where: { userId } });

export async function insertPassword(tx: Db, data: Password): Promise<void> {
  await tx.password.create({ data });
}
