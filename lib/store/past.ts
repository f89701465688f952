import { Prisma } from "./generated/sqlite/client";
import type { Detail } from "./journal";
import { nodesAbove, OPEN, type Span } from "./spans";
import { inBatches, type Db, type Store } from "./store";

/** From just after one entry until just after another. For one moment, they are the same. */
export interface Window {
  readonly first: number;
  readonly last: number;
}

const CHANGES = { event: "change", outcome: "done" } as const;

/** A change that was settled after a crash is numbered later than its time, so the edge is taken from this many. */
const NEIGHBOURS = 10;

/** The last change that had been made by this time, or 0. */
export async function lastChangeBy(db: Db, time: number): Promise<number> {
  const rows = await db.historyEntry.findMany({
    where: { ...CHANGES, at: { lte: new Date(time) } },
    orderBy: [{ at: "desc" }, { id: "desc" }],
    take: NEIGHBOURS,
    select: { id: true },
  });
  return Math.max(0, ...rows.map(({ id }) => id));
}

/** When history begins, or its changes do. */
export async function firstTime(db: Db, of: "entries" | "changes"): Promise<number | undefined> {
  const where = of === "changes" ? CHANGES : {};
  return (await db.historyEntry.findFirst({ where, orderBy: { at: "asc" }, select: { at: true } }))?.at.getTime();
}

/** The times between a backup and its restore, of which history knows nothing. */
export async function gapsAfter(db: Db, time: number): Promise<{ from: number; to: number }[]> {
  const where = { event: "restore", outcome: "done", at: { gt: new Date(time) } };
  const rows = await db.historyEntry.findMany({ where, select: { at: true, detail: true } });
  return rows.map(({ at, detail }) => ({
    from: Date.parse(String((JSON.parse(detail ?? "{}") as Detail).about?.madeAt)),
    to: at.getTime(),
  }));
}

export async function timesOf(db: Db, ids: readonly number[]): Promise<Map<number, number>> {
  const times = new Map<number, number>();
  await inBatches(ids, async (batch) => {
    const rows = await db.historyEntry.findMany({ where: { id: { in: batch } }, select: { id: true, at: true } });
    for (const { id, at } of rows) times.set(id, at.getTime());
  });
  return times;
}

/** Reads the facts that were so at some time in a window. Each query costs what it finds, not what history holds. */
export class SpanReader {
  private readonly nodes: Prisma.Sql[];

  constructor(
    private readonly store: Store,
    readonly window: Window,
  ) {
    const { first, last } = window;
    const around = new Set([...nodesAbove(first), ...nodesAbove(last)]);
    const outside = [...around].filter((node) => node === OPEN || node <= first || node >= last);
    this.nodes = [Prisma.sql`"node" IN (${Prisma.raw(outside.join())})`];
    if (last > first + 1) this.nodes.push(Prisma.sql`"node" > ${first} AND "node" < ${last}`);
  }

  /** All that these users or roles held, their names included. */
  heldBy(ids: readonly number[]): Promise<Span[]> {
    return this.among("holderId", ids, Prisma.empty);
  }

  /** What was filed under these paths, names or roles' ids. */
  under(kind: string, targets: readonly string[]): Promise<Span[]> {
    return this.among("target", targets, Prisma.sql`AND "kind" = ${kind}`);
  }

  /** The grants on paths below a node. "/" is the character after ".", in the order of code points. */
  below(node: string): Promise<Span[]> {
    const target = Prisma.raw(this.store.read.provider === "sqlite" ? `"target"` : `"target" COLLATE "C"`);
    return this.where(Prisma.sql`${target} > ${`${node}.`} AND ${target} < ${`${node}/`} AND "kind" = 'grant'`);
  }

  /** Most have had one name throughout, which takes one step to find. */
  async namesOf(ids: readonly number[]): Promise<Span[]> {
    const isName = Prisma.sql`AND "kind" IN ('user', 'role')`;
    const open = await this.among("holderId", ids, isName, [Prisma.sql`"node" = 0`]);
    const lasting = open.filter(({ fromId }) => fromId <= this.window.first);
    const known = new Set(lasting.map(({ holderId }) => holderId));
    const others = ids.filter((id) => !known.has(id));
    return [...lasting, ...(await this.among("holderId", others, isName))];
  }

  private async among(column: string, values: readonly (string | number)[], also: Prisma.Sql, nodes = this.nodes) {
    const spans: Span[] = [];
    await inBatches([...new Set(values)], async (batch) => {
      const condition = Prisma.sql`${Prisma.raw(`"${column}"`)} IN (${Prisma.join(batch)}) ${also}`;
      for (const span of await this.where(condition, nodes)) spans.push(span);
    });
    return spans;
  }

  private where(condition: Prisma.Sql, nodes = this.nodes): Promise<Span[]> {
    const { first, last } = this.window;
    const selects = nodes.map(
      (among) => Prisma.sql`
        SELECT * FROM "Span" WHERE ${condition} AND ${among} AND "fromId" <= ${last} AND ("toId" = 0 OR "toId" > ${first})`,
    );
    return this.store.read.$queryRaw<Span[]>(Prisma.join(selects, " UNION ALL "));
  }
}
