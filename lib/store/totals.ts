import type { Db } from "./store";

export async function lastEntryId(db: Db): Promise<number> {
  return (await db.historyEntry.findFirst({ orderBy: { id: "desc" }, select: { id: true } }))?.id ?? 0;
}

/** How many history entries of each event and outcome have ids in this range. */
export async function countEntries(
  db: Db,
  id: { gt: number; lte: number },
): Promise<{ event: string; outcome: string; count: number }[]> {
  const groups = await db.historyEntry.groupBy({ by: ["event", "outcome"], where: { id }, _count: true });
  return groups.map(({ event, outcome, _count }) => ({ event, outcome, count: _count }));
}
