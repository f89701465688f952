import { Prisma, type Server, type ServerUser } from "./generated/sqlite/client";
import { quickly } from "./quick";
import { inBatches, type Db } from "./store";

export type ServerRow = Omit<Server, "id">;
type Described = Pick<ServerRow, "url" | "clusterId" | "version" | "dialect" | "defaultPassword">;

const ONLY = { id: 1 };

export const findServer = (db: Db): Promise<ServerRow | null> =>
  db.server.findUnique({ where: ONLY, omit: { id: true } });

/** Ties the database to a server. Passwords, identities and sign-ins from running standalone end here. */
export async function insertServer(tx: Db, server: Described): Promise<void> {
  await tx.server.create({ data: { ...ONLY, ...server } });
  await tx.serverTurn.create({ data: { ...ONLY, number: 0 } });
  await tx.password.deleteMany();
  await tx.passwordLink.deleteMany();
  await tx.identity.deleteMany();
  await tx.session.deleteMany();
}

export async function updateServer(tx: Db, data: Partial<ServerRow>): Promise<void> {
  await tx.server.updateMany({ where: ONLY, data });
}

export interface LeaseRow {
  readonly number: number;
  readonly heldUntil: Date | null;
  readonly hasPending: boolean;
}

export async function readLease(db: Db): Promise<LeaseRow> {
  const [row] = await quickly(db)<Omit<LeaseRow, "hasPending"> & { pending: number | bigint }>`
    SELECT "number", "heldUntil", (SELECT COUNT(*) FROM "ServerIntent") AS "pending" FROM "ServerTurn"`;
  if (!row) throw new Error("This database no longer mirrors a server. Restart the console.");
  return { number: row.number, heldUntil: row.heldUntil, hasPending: row.pending > 0 };
}

/** Sets the lease, unless its number is no longer `from`. */
export async function moveLease(tx: Db, from: number, data: Omit<LeaseRow, "hasPending">): Promise<boolean> {
  return (await tx.serverTurn.updateMany({ where: { ...ONLY, number: from }, data })).count === 1;
}

export const findPending = async (db: Db): Promise<string | undefined> =>
  (await db.serverIntent.findUnique({ where: ONLY }))?.contents;

export async function insertPending(tx: Db, contents: string): Promise<void> {
  await tx.serverIntent.createMany({ data: { ...ONLY, contents } });
}

export async function deletePending(tx: Db): Promise<void> {
  await tx.serverIntent.deleteMany();
}

/** The server's ids of these users, or of all, as last seen. */
export async function findServerIds(db: Db, names?: readonly string[]): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  async function load(where = Prisma.empty): Promise<void> {
    const rows = await quickly(db)<ServerUser>`SELECT "name", "serverId" FROM "ServerUser" ${where}`;
    for (const { name, serverId } of rows) ids.set(name, serverId);
  }
  await (names ? inBatches(names, (batch) => load(Prisma.sql`WHERE "name" IN (${Prisma.join(batch)})`)) : load());
  return ids;
}

export async function replaceServerIds(
  tx: Db,
  forgotten: readonly string[],
  learnt: readonly (readonly [name: string, serverId: number])[] = [],
): Promise<void> {
  await inBatches(forgotten, (batch) => tx.serverUser.deleteMany({ where: { name: { in: batch } } }));
  await inBatches(learnt, (batch) =>
    tx.serverUser.createMany({ data: batch.map(([name, serverId]) => ({ name, serverId })) }),
  );
}

/** Those of these names that a user once had, and lost by a drop or a renaming. */
export async function findFormerNames(db: Db, names: readonly string[]): Promise<string[]> {
  const found = new Set<string>();
  await inBatches(names, async (batch) => {
    const where = { userName: { in: batch }, OR: [{ kind: "user", op: "remove" }, { kind: "rename" }] };
    for (const { userName } of await db.historyItem.findMany({ where, select: { userName: true } }))
      found.add(userName ?? "");
  });
  return [...found];
}
