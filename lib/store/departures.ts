import type { LeftEarly } from "@/lib/core/plan/undo";
import { Prisma } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

/** It answers for these users only. */
export async function readLeftEarly(db: Db, userIds: readonly number[]): Promise<LeftEarly> {
  const early = new Map<string, boolean>();
  await inBatches([...new Set(userIds)], async (ids) => {
    const rows = await db.$queryRaw<{ userId: number; roleId: number; until: Date; at: Date }[]>`
      SELECT i."userId", i."roleId", i."until", e."at" FROM "HistoryItem" i CROSS JOIN "HistoryEntry" e
      WHERE i."userId" IN (${Prisma.join(ids)}) AND i."kind" = 'membership' AND i."op" = 'remove'
        AND i."until" IS NOT NULL AND e."id" = i."entryId"
      ORDER BY i."entryId"`;
    for (const { userId, roleId, until, at } of rows) early.set(`${userId} ${roleId}`, at < until);
  });
  return (userId, roleId) => early.get(`${userId} ${roleId}`) === true;
}
