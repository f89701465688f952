import type { Choice } from "@/lib/core/rules/review";
import { Prisma } from "./generated/sqlite/client";
import type { Review } from "./reviews";
import { inBatches, type Db } from "./store";

interface Decision {
  readonly choice: Choice;
  readonly note: string;
  readonly decidedBy: string;
  readonly decidedAt: number;
}

/** When and by whom a member was added, and what has been decided about that very membership. */
interface Standing {
  readonly addedAt: number;
  readonly addedBy: string | null;
  readonly decision: Decision | null;
}

// "+ 0" keeps SQLite from going through the whole of a large role by its index.
const isMembershipOf = ({ roleId }: Review, userIds: readonly number[]): Prisma.Sql =>
  Prisma.sql`m."userId" IN (${Prisma.join(userIds)}) AND m."roleId" + 0 = ${roleId}`;

const withDecision = ({ id }: Review): Prisma.Sql =>
  Prisma.sql`LEFT JOIN "ReviewDecision" d ON d."reviewId" = ${id} AND d."userId" = m."userId" AND d."addedAt" = m."addedAt"`;

type StandingRow = { userId: number; addedAt: Date; addedBy: string | null } & (
  { choice: null } | { choice: Choice; note: string; decidedBy: string; decidedAt: Date }
);

/** By user id. */
export async function readStandings(
  db: Db,
  review: Review,
  userIds: readonly number[],
): Promise<Map<number, Standing>> {
  const standings = new Map<number, Standing>();
  await inBatches(userIds, async (ids) => {
    const rows = await db.$queryRaw<StandingRow[]>`
      SELECT m."userId", m."addedAt", m."addedBy", d."choice", d."note", d."decidedBy", d."decidedAt"
      FROM "Membership" m ${withDecision(review)} WHERE ${isMembershipOf(review, ids)}`;
    for (const { userId, addedAt, addedBy, ...row } of rows) {
      const decision = row.choice && { ...row, decidedAt: row.decidedAt.getTime() };
      standings.set(userId, { addedAt: addedAt.getTime(), addedBy, decision });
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
  // As one text, because the cost of a query lies in its number of rows.
  const [row] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(CAST(d."userId" AS TEXT), ' ') || ' ' AS "ids" ${standingDecisions(review, now)}
    ${choice ? Prisma.sql`AND d."choice" = ${choice}` : Prisma.empty}`;
  return new Set(row?.ids?.trim().split(" ").map(Number));
}

/**
 * A note is shown as the decider's. So without a new one, each keeps only a note of this reviewer's own,
 * and someone else's decision that has a note stands if it is the same.
 */
export const writeDecisions = (
  tx: Db,
  review: Review,
  userIds: readonly number[],
  { choice, note, decidedBy, decidedAt }: Omit<Decision, "note"> & { note: string | undefined },
): Promise<void> =>
  inBatches(
    userIds,
    (ids) => tx.$executeRaw`
      INSERT INTO "ReviewDecision" ("reviewId", "userId", "addedAt", "choice", "note", "decidedBy", "decidedAt")
      SELECT ${review.id}, m."userId", m."addedAt", ${choice}, COALESCE(${note ?? null}, CASE WHEN d."decidedBy" = ${decidedBy} THEN d."note" END, ''),
        ${decidedBy}, ${new Date(decidedAt)}
      FROM "Membership" m ${withDecision(review)} WHERE ${isMembershipOf(review, ids)}
        ${note === undefined ? Prisma.sql`AND (d."choice" = ${choice} AND d."note" <> '') IS NOT TRUE` : Prisma.empty}
      ON CONFLICT ("reviewId", "userId") DO UPDATE SET "addedAt" = excluded."addedAt", "choice" = excluded."choice",
        "note" = excluded."note", "decidedBy" = excluded."decidedBy", "decidedAt" = excluded."decidedAt"`,
  );

export const deleteDecisions = (tx: Db, reviewId: number, userIds: readonly number[]): Promise<void> =>
  inBatches(userIds, (ids) => tx.reviewDecision.deleteMany({ where: { reviewId, userId: { in: ids } } }));

/** By user id, whether or not the membership is still there. */
export async function readDecisions(db: Db, reviewId: number): Promise<Map<number, Decision & { addedAt: number }>> {
  const rows = await db.reviewDecision.findMany({ where: { reviewId } });
  return new Map(
    rows.map(({ userId, addedAt, choice, note, decidedBy, decidedAt }) => [
      userId,
      { addedAt: addedAt.getTime(), choice: choice as Choice, note, decidedBy, decidedAt: decidedAt.getTime() },
    ]),
  );
}

/** Every change of the role since the review started, oldest first, with when and by whom. */
export async function roleItemsSince(db: Db, { roleId, roleName, startEntryId }: Review) {
  const rows = await db.historyItem.findMany({
    where: { roleName, roleId, entryId: { gt: startEntryId }, op: { in: ["add", "remove"] } },
    orderBy: [{ entryId: "asc" }, { position: "asc" }],
    include: { entry: { select: { at: true, actorName: true } } },
  });
  return rows.map(({ entry, ...item }) => ({ ...item, at: entry.at.getTime(), by: entry.actorName }));
}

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
