import { Prisma } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

const ROW = { id: 1 };

export type SyncRow = Omit<Prisma.DirectorySyncModel, "id">;

const NEVER: SyncRow = { number: 0, startedFor: null, succeededAt: null, lastRun: null };

export const readSync = async (db: Db): Promise<SyncRow> =>
  (await db.directorySync.findUnique({ where: ROW })) ?? NEVER;

export async function saveSync(tx: Db, update: Partial<SyncRow>): Promise<void> {
  await tx.directorySync.upsert({ where: ROW, create: { ...ROW, ...NEVER, ...update }, update, select: { id: true } });
}

/** By role id, a JSON list of ids in the directory. */
export const readGroups = async (db: Db): Promise<Map<number, string>> =>
  new Map((await db.directoryGroup.findMany()).map(({ roleId, people }) => [roleId, people]));

/** Writes what differs from `before`. */
export async function saveGroups(
  tx: Db,
  before: ReadonlyMap<number, string>,
  after: ReadonlyMap<number, string>,
): Promise<void> {
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter((id) => before.get(id) !== after.get(id));
  await inBatches(changed, (ids) => tx.directoryGroup.deleteMany({ where: { roleId: { in: ids } } }));
  for (const roleId of changed) {
    const people = after.get(roleId);
    if (people !== undefined) await tx.directoryGroup.createMany({ data: { roleId, people } });
  }
}

interface Move {
  readonly entryId: number;
  readonly userId: number;
  readonly roleId: number;
  readonly op: string;
  readonly origin: string;
}

/**
 * Whether a sync gave a membership, for these users only. History says so, which no crash can part from the change.
 * A new end time, and an undo that gives a membership back, keep its source.
 */
export async function readSynced(db: Db, userIds: readonly number[]): Promise<(user: number, role: number) => boolean> {
  const [origins, removedIn] = [new Map<string, string>(), new Map<string, number>()];
  await inBatches([...new Set(userIds)], async (ids) => {
    const moves = await db.$queryRaw<Move[]>`
      SELECT i."entryId", i."userId", i."roleId", i."op", e."origin" FROM "HistoryItem" i CROSS JOIN "HistoryEntry" e
      WHERE i."userId" IN (${Prisma.join(ids)}) AND i."kind" = 'membership' AND e."id" = i."entryId"
      ORDER BY i."entryId", i."position"`;
    for (const { entryId, userId, roleId, op, origin } of moves) {
      const pair = `${userId} ${roleId}`;
      if (op === "remove") removedIn.set(pair, entryId);
      if (op === "add" && origin !== "undo" && removedIn.get(pair) !== entryId) origins.set(pair, origin);
    }
  });
  return (userId, roleId) => origins.get(`${userId} ${roleId}`) === "directory";
}
