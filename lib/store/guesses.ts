import type { SignInFailure } from "./generated/sqlite/client";
import type { Db } from "./store";

export type Guesser = Pick<SignInFailure, "nameHash" | "address">;

export const findFailures = (db: Db, guesser: Guesser): Promise<SignInFailure | null> =>
  db.signInFailure.findUnique({ where: { nameHash_address: guesser } });

export const listFailures = (db: Db, guessers: Guesser[]): Promise<SignInFailure[]> =>
  db.signInFailure.findMany({ where: { OR: guessers } });

export async function countFailure(tx: Db, guesser: Guesser, time: number): Promise<void> {
  const lastAt = new Date(time);
  await tx.signInFailure.upsert({
    where: { nameHash_address: guesser },
    create: { ...guesser, count: 1, lastAt },
    update: { count: { increment: 1 }, lastAt },
  });
}

/** From every address, unless one is given. */
export async function clearFailures(tx: Db, guesser: { nameHash: string; address?: string }): Promise<void> {
  await tx.signInFailure.deleteMany({ where: guesser });
}

/** Those of these places from which the user has signed in. */
export async function usualAmong(db: Db, userId: number, places: string[]): Promise<string[]> {
  const rows = await db.usualPlace.findMany({ where: { userId, place: { in: places } }, select: { place: true } });
  return rows.map(({ place }) => place);
}

export async function saveUsualPlace(tx: Db, userId: number, place: string, now: number): Promise<void> {
  const lastAt = new Date(now);
  await tx.usualPlace.upsert({
    where: { userId_place: { userId, place } },
    create: { userId, place, lastAt },
    update: { lastAt },
  });
}

export async function deleteGuessesBefore(tx: Db, before: { failures: number; places: number }): Promise<void> {
  await tx.signInFailure.deleteMany({ where: { lastAt: { lt: new Date(before.failures) } } });
  await tx.usualPlace.deleteMany({ where: { lastAt: { lt: new Date(before.places) } } });
}
