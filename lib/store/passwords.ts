import type { Password, SignInFailure } from "./generated/sqlite/client";
import type { Db } from "./store";

export const findPassword = (db: Db, userId: number): Promise<Password | null> =>
  db.password.findUnique({ where: { userId } });

export async function insertPassword(tx: Db, data: Password): Promise<void> {
  await tx.password.create({ data });
}

export type Guesser = Pick<SignInFailure, "nameHash" | "address">;

export const findFailures = (db: Db, guesser: Guesser): Promise<SignInFailure | null> =>
  db.signInFailure.findUnique({ where: { nameHash_address: guesser } });

export async function countFailure(tx: Db, guesser: Guesser, now: number): Promise<void> {
  const lastAt = new Date(now);
  await tx.signInFailure.upsert({
    where: { nameHash_address: guesser },
    create: { ...guesser, count: 1, lastAt },
    update: { count: { increment: 1 }, lastAt },
  });
}

export async function clearFailures(tx: Db, guesser: Guesser): Promise<void> {
  await tx.signInFailure.deleteMany({ where: guesser });
}

/** From every address. */
export async function clearFailuresOf(tx: Db, nameHash: string): Promise<void> {
  await tx.signInFailure.deleteMany({ where: { nameHash } });
}

export async function deleteFailuresBefore(tx: Db, time: number): Promise<void> {
  await tx.signInFailure.deleteMany({ where: { lastAt: { lt: new Date(time) } } });
}
