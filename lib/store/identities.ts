import type { Identity } from "./generated/sqlite/client";
import type { Db } from "./store";

export const findIdentityOf = (db: Db, userId: number): Promise<Identity | null> =>
  db.identity.findUnique({ where: { userId } });

export const findIdentity = (
  db: Db,
  { issuer, subject }: Pick<Identity, "issuer" | "subject">,
): Promise<Identity | null> => db.identity.findUnique({ where: { issuer_subject: { issuer, subject } } });

/** A user has one identity at most: a new one takes the place of the last. */
export async function saveIdentity(tx: Db, identity: Identity): Promise<void> {
  await tx.identity.upsert({ where: { userId: identity.userId }, create: identity, update: identity });
}

export async function deleteIdentity(tx: Db, userId: number): Promise<void> {
  await tx.identity.deleteMany({ where: { userId } });
}
