import { Prisma, type Session } from "./generated/sqlite/client";
import { quickly } from "./quick";
import { sharedRead } from "./shared-read";
import type { Db, Installation } from "./store";

export type SessionRow = Omit<Session, "tokenHash">;

/** What a request needs to know about its token. */
export type ActiveSession = Omit<SessionRow, "address" | "agent" | "newSeed" | "pending">;

export type NewSession = Pick<Session, "id" | "tokenHash" | "userId" | "createdAt" | "lastSeenAt"> & Partial<Session>;

/** A token's session together with the revision to answer at. */
export type FoundSession = ActiveSession & Omit<Installation, "id">;

/** By their tokens' hashes: the only query that a check costs. */
async function findSessions(db: Db, hashes: readonly string[]): Promise<Map<string, FoundSession>> {
  const rows = await quickly(db)<FoundSession & { tokenHash: string }>`
    SELECT s."tokenHash", s."id", s."userId", s."service", s."createdAt", s."lastSeenAt",
           s."scope", s."expiresAt", s."provedAt", s."factor",
           i."epoch", i."revision", i."stamp", i."nextId", i."catalogVersion"
    FROM "Session" s, "Installation" i WHERE s."tokenHash" IN (${Prisma.join(hashes)})`;
  return new Map(rows.map(({ tokenHash, ...session }) => [tokenHash, session]));
}

const finders = new WeakMap<Db, (tokenHash: string) => Promise<FoundSession | undefined>>();

export function findSession(db: Db, tokenHash: string): Promise<FoundSession | undefined> {
  const find = finders.get(db) ?? sharedRead((hashes: string[]) => findSessions(db, hashes));
  finders.set(db, find);
  return find(tokenHash);
}

export async function insertSession(tx: Db, data: NewSession): Promise<void> {
  await tx.session.create({ data, select: { id: true } });
}

export const findSessionBy = (db: Db, where: { id: string } | { tokenHash: string }): Promise<Session | null> =>
  db.session.findUnique({ where });

export async function updateSessions(
  tx: Db,
  where: { id: string } | { userId: number; factor?: string },
  data: Partial<Pick<Session, "lastSeenAt" | "factor" | "newSeed">>,
): Promise<void> {
  await tx.session.updateMany({ where, data });
}

/** A user's sign-ins, newest first. */
export const listSignIns = (db: Db, userId: number): Promise<SessionRow[]> =>
  db.session.findMany({
    where: { userId, service: null, pending: null },
    omit: { tokenHash: true },
    orderBy: { createdAt: "desc" },
  });

/** Everyone's tokens for services, newest first. */
export const listServiceTokens = (db: Db): Promise<SessionRow[]> =>
  db.session.findMany({ where: { service: { not: null } }, omit: { tokenHash: true }, orderBy: { createdAt: "desc" } });

export async function deleteSessions(tx: Db, ids: readonly string[]): Promise<void> {
  await tx.session.deleteMany({ where: { id: { in: [...ids] } } });
}

/** Ends a user's sign-ins and the tokens that they issued to services. */
export async function deleteSessionsOf(tx: Db, userId: number): Promise<void> {
  await tx.session.deleteMany({ where: { userId } });
}

/** Ends the sign-ins of one user or of all, half-finished ones too, except one. */
export async function deleteSignIns(tx: Db, whose: { userId: number } | "all", except = ""): Promise<void> {
  await tx.session.deleteMany({ where: { ...(whose !== "all" && whose), service: null, id: { not: except } } });
}

export async function deleteSignIn(tx: Db, tokenHash: string): Promise<void> {
  await tx.session.deleteMany({ where: { tokenHash, service: null } });
}

export async function deleteLapsedSignIns(tx: Db, before: { createdAt: number; lastSeenAt: number }): Promise<void> {
  const lapsed = [
    { createdAt: { lt: new Date(before.createdAt) } },
    { lastSeenAt: { lt: new Date(before.lastSeenAt) } },
  ];
  await tx.session.deleteMany({ where: { service: null, OR: lapsed } });
}
