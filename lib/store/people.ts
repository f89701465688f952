import { Prisma } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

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

/** When each of these users was created or last renamed. */
export async function namedSince(db: Db, userIds: readonly number[]): Promise<Map<number | null, number>> {
  const since = new Map<number | null, number>();
  await inBatches(userIds, async (ids) => {
    const rows = await db.historyItem.findMany({
      where: { userId: { in: ids }, op: "add", kind: { in: ["user", "rename"] } },
      select: { userId: true, entry: { select: { at: true } } },
      orderBy: { entryId: "asc" },
    });
    for (const { userId, entry } of rows) since.set(userId, entry.at.getTime());
  });
  return since;
}

const WITHOUT_HASH = Prisma.sql`NOT EXISTS (SELECT 1 FROM "Password" p WHERE p."userId" = u."id")`;

const NEVER_GIVEN_ONE = Prisma.sql`
  NOT EXISTS (SELECT 1 FROM "HistoryItem" i WHERE i."userId" = u."id" AND i."kind" = 'password')
  AND EXISTS (SELECT 1 FROM "HistoryItem" i CROSS JOIN "HistoryEntry" e
    WHERE i."userId" = u."id" AND i."kind" = 'user' AND e."id" = i."entryId" AND e."origin" <> 'outside')`;

/** Tells by their id who has no password. Connected, that is those whom the console created and never gave one. */
export async function usersWithoutPassword(db: Db, isConnected: boolean): Promise<(id: number) => boolean> {
  // As one text, because the cost of a query lies in its number of rows.
  const [row] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(CAST(u."id" AS TEXT), ',') || ' ' AS "ids" FROM "User" u
    WHERE ${isConnected ? NEVER_GIVEN_ONE : WITHOUT_HASH}`;
  const ids = JSON.parse(`[${row?.ids ?? ""}]`) as number[];
  // A `Set` of 100,000 takes as long to fill as the query takes.
  const marks = new Uint8Array(ids.reduce((a, b) => Math.max(a, b), 0) + 1);
  for (const id of ids) marks[id] = 1;
  return (id) => marks[id] === 1;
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
