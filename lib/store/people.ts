import { Prisma } from "./generated/sqlite/client";
import type { Db } from "./store";

/** When each of these few users last signed in to the console. What they do on IoTDB itself is not known here. */
export async function lastSignIns(db: Db, userIds: readonly number[]): Promise<Map<number, number>> {
  if (userIds.length === 0) return new Map();
  const rows = await db.$queryRaw<{ actorId: number; at: Date }[]>`
    SELECT e."actorId", e."at" FROM "User" u CROSS JOIN "HistoryEntry" e
    WHERE u."id" IN (${Prisma.join(userIds)}) AND e."id" = (
      SELECT h."id" FROM "HistoryEntry" h WHERE h."actorId" = u."id" AND h."event" = 'signIn' AND h."outcome" = 'done'
      ORDER BY h."id" DESC LIMIT 1)`;
  return new Map(rows.map(({ actorId, at }) => [Number(actorId), at.getTime()]));
}

const WITHOUT_HASH = Prisma.sql`NOT EXISTS (SELECT 1 FROM "Password" p WHERE p."userId" = u."id")`;

const NEVER_GIVEN_ONE = Prisma.sql`
  NOT EXISTS (SELECT 1 FROM "HistoryItem" i WHERE i."userId" = u."id" AND i."kind" = 'password')
  AND EXISTS (SELECT 1 FROM "HistoryItem" i CROSS JOIN "HistoryEntry" e
    WHERE i."userId" = u."id" AND i."kind" = 'user' AND e."id" = i."entryId" AND e."origin" <> 'outside')`;

/** The ids of the users who have no password. Connected, that is those whom the console created and never gave one. */
export async function usersWithoutPassword(db: Db, isConnected: boolean): Promise<Set<number>> {
  // As one text, because the cost of a query lies in its number of rows.
  const [row] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(CAST(u."id" AS TEXT), ' ') || ' ' AS "ids" FROM "User" u
    WHERE ${isConnected ? NEVER_GIVEN_ONE : WITHOUT_HASH}`;
  return new Set(row?.ids?.trim().split(" ").map(Number));
}

/** When the last review of the whole role was closed with its members in the record. */
export async function lastRoundOf(db: Db, roleId: number): Promise<number | undefined> {
  const where = { roleId, onlyUserId: null, ending: { in: ["finished", "lapsed"] } };
  return (await db.review.aggregate({ where, _max: { closedAt: true } }))._max.closedAt?.getTime();
}

/** How often since then something was found to have been changed on the server, its first adoption aside. */
export const countOutsideEntries = (db: Db, since: number): Promise<number> =>
  db.historyEntry.count({
    where: {
      at: { gte: new Date(since) },
      origin: "outside",
      OR: [{ detail: null }, { detail: { not: { contains: '"adopted"' } } }],
    },
  });
