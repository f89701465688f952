import type { Choice } from "@/lib/core/review";
import { Prisma } from "./generated/sqlite/client";
import type { Review } from "./reviews";
import { inBatches, type Db } from "./store";

export interface Decision {
  readonly choice: Choice;
  readonly note: string;
  readonly decidedBy: string;
  readonly decidedAt: number;
}

/** When and by whom a member was added, and what has been decided about that very membership. */
export interface Standing {
  readonly addedAt: number;
  readonly addedBy: string | null;
  readonly decision: Decision | null;
}

/** By user id. */
export async function readStandings(
  db: Db,
  review: Review,
  userIds: readonly number[],
): Promise<Map<number, Standing>> {
  const standings = new Map<number, Standing>();
  await inBatches(userIds, async (ids) => {
    const userId = { in: ids };
    const rows = await db.reviewDecision.findMany({ where: { reviewId: review.id, userId } });
    const decisions = new Map(rows.map((row) => [row.userId, row]));
    // "+ 0" keeps SQLite from going through all of a large role by its index.
    const memberships = await db.$queryRaw<{ userId: number; addedAt: Date; addedBy: string | null }[]>`
      SELECT "userId", "addedAt", "addedBy" FROM "Membership"
      WHERE "userId" IN (${Prisma.join(ids)}) AND "roleId" + 0 = ${review.roleId}`;
    for (const { userId: id, addedAt, addedBy } of memberships) {
      const row = decisions.get(id);
      const decision = row?.addedAt.getTime() === addedAt.getTime() && {
        choice: row.choice as Choice,
        note: row.note,
        decidedBy: row.decidedBy,
        decidedAt: row.decidedAt.getTime(),
      };
      standings.set(id, { addedAt: addedAt.getTime(), addedBy, decision: decision || null });
    }
  });
  return standings;
}

/** The decisions on memberships that are still there. */
const standingDecisions = ({ id, roleId }: Review, now: number): Prisma.Sql => Prisma.sql`
  FROM "ReviewDecision" d CROSS JOIN "Membership" m
  WHERE d."reviewId" = ${id} AND m."userId" = d."userId" AND m."roleId" = ${roleId} AND m."addedAt" = d."addedAt"
    AND (m."until" IS NULL OR m."until" > ${new Date(now)})`;

/** By review id. */
export async function countChoices(db: Db, reviews: readonly Review[], now: number) {
  const counts = new Map(reviews.map(({ id }) => [id, { keep: 0, remove: 0 }]));
  if (reviews.length === 0) return counts;
  const selects = reviews.map(
    (review) => Prisma.sql`SELECT d."reviewId", d."choice", COUNT(*) AS "count" ${standingDecisions(review, now)}
      GROUP BY d."reviewId", d."choice"`,
  );
  type Row = { reviewId: number | bigint; choice: Choice; count: number | bigint };
  for (const { reviewId, choice, count } of await db.$queryRaw<Row[]>(Prisma.join(selects, " UNION ALL "))) {
    const ofReview = counts.get(Number(reviewId));
    if (ofReview) ofReview[choice] = Number(count);
  }
  return counts;
}

/** The ids of those who have been decided on, or of those for whom this was chosen. */
export async function decidedUserIds(db: Db, review: Review, now: number, choice?: Choice): Promise<Set<number>> {
  // One row of text costs a tenth of 50,000 rows of one number.
  const [row] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(CAST(d."userId" AS TEXT), ' ') || ' ' AS "ids" ${standingDecisions(review, now)}
    ${choice ? Prisma.sql`AND d."choice" = ${choice}` : Prisma.empty}`;
  return new Set(row?.ids?.trim().split(" ").map(Number));
}

/** Sets these users' decisions. A null one is taken back. */
export const writeDecisions = (tx: Db, reviewId: number, standings: ReadonlyMap<number, Standing>): Promise<void> =>
  inBatches([...standings], async (batch) => {
    await tx.reviewDecision.deleteMany({ where: { reviewId, userId: { in: batch.map(([userId]) => userId) } } });
    const data = batch.flatMap(([userId, { addedAt, decision }]) =>
      decision
        ? { ...decision, reviewId, userId, addedAt: new Date(addedAt), decidedAt: new Date(decision.decidedAt) }
        : [],
    );
    await tx.reviewDecision.createMany({ data });
  });

export interface Departure {
  readonly userId: number;
  readonly user: string;
  readonly until: number | null;
  readonly at: number;
  readonly by: string | null;
}

/** Every removal of a membership since the review started, oldest first. A moved end time is one too. */
export async function removalsSince(db: Db, { roleId, roleName, startEntryId }: Review): Promise<Departure[]> {
  type Row = { userId: number; userName: string; until: Date | null; at: Date; actorName: string | null };
  const rows = await db.$queryRaw<Row[]>`
    SELECT i."userId", i."userName", i."until", e."at", e."actorName"
    FROM "HistoryItem" i CROSS JOIN "HistoryEntry" e
    WHERE i."roleName" = ${roleName} AND i."entryId" > ${startEntryId} AND i."kind" = 'membership'
      AND i."op" = 'remove' AND i."roleId" = ${roleId} AND e."id" = i."entryId"
    ORDER BY i."entryId"`;
  return rows.map(({ userId, userName, until, at, actorName }) => ({
    userId,
    user: userName,
    until: until?.getTime() ?? null,
    at: at.getTime(),
    by: actorName,
  }));
}
