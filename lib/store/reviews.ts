import type { FullNames } from "@/lib/core/rules/profile";
import type { Grant } from "@/lib/core/model/change";
import type { Ending, Outcome, Terms } from "@/lib/core/rules/review";
import type { Review as ReviewRow, ReviewLine, ReviewSchedule } from "./generated/sqlite/client";
import { insertRows } from "./insert";
import { inBatches, type Db } from "./store";

interface NewReview extends Terms {
  readonly roleId: number;
  readonly roleName: string;
  readonly startedBy: string | null;
  readonly startEntryId: number;
}

export interface Closing {
  readonly at: number;
  readonly by: string | null;
  readonly ending: Ending;
  readonly tally: Readonly<Partial<Record<Outcome, number>>>;
}

export interface Review extends NewReview {
  readonly id: number;
  readonly closing: Closing | null;
}

/** The role as it was when its review was closed. */
export interface RoleSnapshot {
  readonly grants: readonly Pick<Grant, "privilege" | "path" | "grantOption">[];
  readonly owners: readonly string[];
  /** Of all whom the record names, as they were on the day, since a record outlasts its users. */
  readonly fullNames?: FullNames;
}

/** One person in a record. */
export interface Line {
  readonly user: string;
  readonly outcome: Outcome;
  readonly addedAt: number | null;
  readonly addedBy: string | null;
  readonly until: number | null;
  readonly lost: number | null;
  readonly note: string;
  readonly decidedBy: string | null;
  readonly decidedAt: number | null;
}

const omit = { snapshot: true, openRoleId: true } as const;

function reviewIn(row: Omit<ReviewRow, keyof typeof omit>): Review {
  const { startedAt, dueAt, closedAt, closedBy, ending, tally, ...rest } = row;
  const closing = closedAt && {
    at: closedAt.getTime(),
    by: closedBy,
    ending: ending as Ending,
    tally: JSON.parse(tally ?? "{}") as Closing["tally"],
  };
  return { ...rest, startedAt: startedAt.getTime(), dueAt: dueAt.getTime(), closing };
}

export async function findReview(db: Db, id: number): Promise<Review | undefined> {
  const row = await db.review.findUnique({ where: { id }, omit });
  return row ? reviewIn(row) : undefined;
}

/** With more ids than this, reading the open reviews of all roles is cheaper than naming each. */
const IDS_PER_QUERY = 500;

/** The open reviews of these roles, or of all. */
export async function openReviews(db: Db, roleIds?: readonly number[]): Promise<Review[]> {
  const openRoleId = roleIds && roleIds.length <= IDS_PER_QUERY ? { in: [...roleIds] } : { gte: 0 };
  const rows = await db.review.findMany({ where: { openRoleId }, omit });
  const wanted = roleIds && new Set(roleIds);
  return rows.filter(({ roleId }) => wanted?.has(roleId) ?? true).map(reviewIn);
}

const CLOSED = { closedAt: { not: null } };
const NEWEST_FIRST = [{ closedAt: "desc" as const }, { id: "desc" as const }];

/** How many closed reviews these roles have, or all roles, and a way to read a part of them, newest first. */
export async function closedReviews(db: Db, roleIds?: readonly number[]) {
  // One query names only so many roles.
  const found: { id: number; closedAt: Date | null }[] = [];
  await inBatches(roleIds ?? [], async (ids) => {
    const where = { ...CLOSED, roleId: { in: ids } };
    for (const row of await db.review.findMany({ where, select: { id: true, closedAt: true } })) found.push(row);
  });
  const ids = found.sort((a, b) => Number(b.closedAt) - Number(a.closedAt) || b.id - a.id).map(({ id }) => id);
  return {
    total: roleIds ? ids.length : await db.review.count({ where: CLOSED }),
    async read(skip: number, take: number): Promise<Review[]> {
      const where = roleIds ? { id: { in: ids.slice(skip, skip + take) } } : CLOSED;
      const part = { where, skip: roleIds ? 0 : skip, take };
      return (await db.review.findMany({ ...part, orderBy: NEWEST_FIRST, omit })).map(reviewIn);
    },
  };
}

export const insertReviews = (tx: Db, reviews: readonly NewReview[]): Promise<void> =>
  inBatches(reviews, (batch) =>
    tx.review.createMany({
      data: batch.map((review) => ({
        ...review,
        openRoleId: review.roleId,
        startedAt: new Date(review.startedAt),
        dueAt: new Date(review.dueAt),
      })),
    }),
  );

const dateOf = (time: number | null): Date | null => (time === null ? null : new Date(time));

/** The only write to a record. It does nothing, and says so, for a review that is closed already. */
export async function writeRecord(
  tx: Db,
  reviewId: number,
  { at, by, ending, tally }: Closing,
  snapshot: RoleSnapshot,
  lines: readonly Line[],
): Promise<boolean> {
  const texts = { tally: JSON.stringify(tally), snapshot: JSON.stringify(snapshot) };
  const { count } = await tx.review.updateMany({
    where: { id: reviewId, closedAt: null },
    data: { openRoleId: null, closedAt: new Date(at), closedBy: by, ending, ...texts },
  });
  if (count === 0) return false;
  await tx.reviewDecision.deleteMany({ where: { reviewId } });
  let position = 0;
  await insertRows(tx, "ReviewLine", lines, ({ user, addedAt, until, decidedAt, ...rest }) => ({
    ...rest,
    reviewId,
    position: position++,
    userName: user,
    addedAt: dateOf(addedAt),
    until: dateOf(until),
    decidedAt: dateOf(decidedAt),
  }));
  return true;
}

export async function readSnapshot(db: Db, id: number): Promise<RoleSnapshot> {
  const { snapshot } = await db.review.findUniqueOrThrow({ where: { id }, select: { snapshot: true } });
  return JSON.parse(snapshot ?? "") as RoleSnapshot;
}

const lineIn = (row: Omit<ReviewLine, "reviewId" | "position">): Line => ({
  user: row.userName,
  outcome: row.outcome as Outcome,
  addedAt: row.addedAt?.getTime() ?? null,
  addedBy: row.addedBy,
  until: row.until?.getTime() ?? null,
  lost: row.lost,
  note: row.note,
  decidedBy: row.decidedBy,
  decidedAt: row.decidedAt?.getTime() ?? null,
});

export async function readLines(db: Db, reviewId: number, from: number, count: number): Promise<Line[]> {
  const where = { reviewId, position: { gte: from, lt: from + count } };
  return (await db.reviewLine.findMany({ where, orderBy: { position: "asc" } })).map(lineIn);
}

export const readSchedules = (db: Db): Promise<ReviewSchedule[]> => db.reviewSchedule.findMany();

export const deleteSchedules = (tx: Db, roleIds: readonly number[]): Promise<void> =>
  inBatches(roleIds, (ids) => tx.reviewSchedule.deleteMany({ where: { roleId: { in: ids } } }));

/** Each takes the place of its role's last. */
export async function saveSchedules(tx: Db, schedules: readonly ReviewSchedule[]): Promise<void> {
  await deleteSchedules(
    tx,
    schedules.map(({ roleId }) => roleId),
  );
  await inBatches(schedules, (data) => tx.reviewSchedule.createMany({ data }));
}
