import type { Db } from "./store";

/** How many changes each person made in a period. Null is the console, or someone outside it. */
export async function countChangesByActor(db: Db, from: number, to: number) {
  const where = { event: "change", outcome: "done", at: { gte: new Date(from), lte: new Date(to) } };
  const groups = await db.historyEntry.groupBy({
    by: ["actorName", "origin"],
    where,
    _count: true,
    _min: { at: true },
  });
  return groups.map(({ actorName, origin, _count, _min }) => ({
    actor: actorName,
    origin,
    count: _count,
    firstAt: _min.at?.getTime() ?? from,
  }));
}

/** The reviews that were open at some time in a period, in the order in which they were due. */
export function reviewsDuring(db: Db, from: number, to: number) {
  return db.review.findMany({
    where: { startedAt: { lte: new Date(to) }, OR: [{ closedAt: null }, { closedAt: { gte: new Date(from) } }] },
    select: { id: true, roleName: true, startedAt: true, dueAt: true, closedAt: true, closedBy: true, ending: true },
    orderBy: [{ dueAt: "asc" }, { id: "asc" }],
  });
}

/** What was noted of each person in a review, as far as anything was. */
export async function notesIn(db: Db, reviewId: number, onlyRemoved: boolean, take: number) {
  const where = { reviewId, note: { not: "" }, ...(onlyRemoved && { outcome: "removed" }) };
  const rows = await db.reviewLine.findMany({ where, orderBy: { position: "asc" }, take });
  return rows.map(({ userName, note }) => ({ user: userName, text: note }));
}
