import type { Past } from "@/lib/core/rules/past";
import { subjectsOf } from "@/lib/core/model/change";
import { Prisma, type HistoryEntry, type HistoryItem } from "./generated/sqlite/client";
import type { Detail, HistoryEvent, NewEntry, Origin } from "./journal";
import type { Db } from "./store";

/** An index that gives entries' ids in order. */
export type Index =
  | { readonly by: "topic" | "userName" | "actorName"; readonly value: string }
  | { readonly by: "userId" | "actorId"; readonly value: number }
  | { readonly by: "event"; readonly value: HistoryEvent; readonly outcome: NewEntry["outcome"] };

/** Entries after one id and before another. */
export interface IdRange {
  readonly after: number;
  readonly before: number;
}

export interface StoredEntry extends NewEntry {
  readonly id: number;
  readonly itemCount: number;
}

export type StoredItem = HistoryItem;

/** A condition on an entry's items. Each should lead with a user or a role, which are indexed. */
export interface ItemFilter {
  readonly userId?: number;
  readonly userName?: string;
  readonly roleId?: number;
  readonly roleNames?: readonly string[];
  readonly kinds?: readonly string[];
  readonly has?: "userName" | "roleName";
  readonly privilege?: string;
  /** Whole paths, and a start of paths. It may let more through: `startsWith` ignores case on SQLite. */
  readonly paths?: { readonly exact: readonly string[]; readonly start?: string | undefined };
}

export const LAST_ID = 2 ** 31 - 1;

/** SQLite joins at most 500 selects. */
const INDEXES_PER_QUERY = 200;

const TABLES = {
  topic: ["HistoryTopic", "entryId"],
  userId: ["HistoryItem", "entryId"],
  userName: ["HistoryItem", "entryId"],
  event: ["HistoryEntry", "id"],
  actorId: ["HistoryEntry", "id"],
  actorName: ["HistoryEntry", "id"],
} as const;

function selectFrom(index: Index, { after, before }: IdRange, limit: number): Prisma.Sql {
  const { by, value } = index;
  const also = index.by === "event" ? Prisma.sql`AND "outcome" = ${index.outcome}` : Prisma.empty;
  const [table, id, column] = [...TABLES[by], by].map((name) => Prisma.raw(`"${name}"`));
  return Prisma.sql`SELECT "id" FROM (
    SELECT DISTINCT ${id} AS "id" FROM ${table} WHERE ${column} = ${value} ${also} AND ${id} > ${after} AND ${id} < ${before}
    ORDER BY ${id} DESC LIMIT ${limit}) AS "found"`;
}

/** The newest ids in any of these indexes. */
export async function newestIn(db: Db, indexes: readonly Index[], range: IdRange, limit: number): Promise<number[]> {
  const ids = new Set<number>();
  for (let from = 0; from < indexes.length; from += INDEXES_PER_QUERY) {
    const selects = indexes.slice(from, from + INDEXES_PER_QUERY).map((index) => selectFrom(index, range, limit));
    const query = Prisma.sql`${Prisma.join(selects, " UNION ")} ORDER BY "id" DESC LIMIT ${limit}`;
    for (const { id } of await db.$queryRaw<{ id: number | bigint }[]>(query)) ids.add(Number(id));
  }
  return [...ids].sort((a, b) => b - a).slice(0, limit);
}

export async function newestOfAll(db: Db, { after, before }: IdRange, take: number): Promise<number[]> {
  const where = { id: { gt: after, lt: before } };
  const rows = await db.historyEntry.findMany({ where, orderBy: { id: "desc" }, take, select: { id: true } });
  return rows.map(({ id }) => id);
}

/** Entries of one moment may be numbered in another order than their times, so the edge is taken from this many. */
const NEIGHBOURS = 100;

/** PostgreSQL has no year 0, and reads none above 9999. */
const dateOf = (time: number): Date => new Date(Math.min(Math.max(time, 0), Date.UTC(9999, 11, 31)));

/** The ids between which the entries of a time lie. */
export async function idRangeOf(db: Db, from: number | undefined, to: number | undefined): Promise<IdRange> {
  const nearest = async (at: Prisma.DateTimeFilter, order: "asc" | "desc"): Promise<number[]> => {
    const query = { where: { at }, take: NEIGHBOURS, select: { id: true } } as const;
    return (await db.historyEntry.findMany({ ...query, orderBy: [{ at: order }, { id: order }] })).map(({ id }) => id);
  };
  return {
    after: from === undefined ? 0 : Math.min(LAST_ID, ...(await nearest({ gte: dateOf(from) }, "asc"))) - 1,
    before: to === undefined ? LAST_ID : Math.max(0, ...(await nearest({ lt: dateOf(to) }, "desc"))) + 1,
  };
}

/** Entries keep a refusal's message key, and older ones have this one under another subject. */
const detailIn = (json: string): Detail =>
  JSON.parse(json.replace('"key":"files.refusal.deadLink"', '"key":"links.refusal.deadLink"')) as Detail;

const entryIn = (row: HistoryEntry): StoredEntry => ({
  id: row.id,
  at: row.at.getTime(),
  event: row.event as HistoryEvent,
  origin: row.origin as Origin,
  outcome: row.outcome as NewEntry["outcome"],
  actor: row.actorName === null ? null : { id: row.actorId ?? -1, name: row.actorName },
  address: row.address,
  detail: row.detail === null ? undefined : detailIn(row.detail),
  itemCount: row.itemCount,
});

/** Newest first. */
export async function readEntries(db: Db, ids: readonly number[]): Promise<StoredEntry[]> {
  return (await db.historyEntry.findMany({ where: { id: { in: [...ids] } }, orderBy: { id: "desc" } })).map(entryIn);
}

const IN_ORDER = [{ entryId: "asc" }, { position: "asc" }] satisfies Prisma.HistoryItemOrderByWithRelationInput[];

/** Every item of these small entries. */
export async function readItemsOf(db: Db, ids: readonly number[]): Promise<Map<number, StoredItem[]>> {
  const items = new Map(ids.map((id): [number, StoredItem[]] => [id, []]));
  for (const item of await db.historyItem.findMany({ where: { entryId: { in: [...ids] } }, orderBy: IN_ORDER })) {
    items.get(item.entryId)?.push(item);
  }
  return items;
}

function conditionOf({ roleNames, kinds, has, paths, ...equal }: ItemFilter): Prisma.HistoryItemWhereInput {
  // PostgreSQL reads a backslash in a pattern as an escape.
  const start = paths?.start?.split("\\")[0];
  return {
    ...equal,
    ...(has && { [has]: { not: null } }),
    ...(roleNames && { roleName: { in: [...roleNames] } }),
    ...(kinds && { kind: { in: [...kinds] } }),
    ...(paths && { OR: [{ path: { in: [...paths.exact] } }, ...(start ? [{ path: { startsWith: start } }] : [])] }),
  };
}

/** The items that pass `all` and at least one of `any`. */
interface ItemQuery {
  readonly all: ItemFilter;
  readonly any: readonly ItemFilter[];
}

// The entry's id stands in every branch, so that each can use its own index. Paths have none, and are many: they stand once.
const whereOf = (entryId: number, { all: { paths, ...all }, any }: ItemQuery): Prisma.HistoryItemWhereInput => ({
  AND: conditionOf({ paths }),
  OR: any.map((itemFilter) => ({ entryId, AND: [conditionOf(all), conditionOf(itemFilter)] })),
});

/** A large entry's first items and its last, which is where a dropped user or role stands, and how many lie between. */
export async function sampleItems(db: Db, entry: StoredEntry, query: ItemQuery, limit: number) {
  const where = whereOf(entry.id, query);
  const items = await db.historyItem.findMany({ where, orderBy: { position: "asc" }, take: limit - 1 });
  if (items.length < limit - 1) return { items, more: 0 };
  const isWhole = [query.all, ...query.any].every((itemFilter) =>
    Object.values(itemFilter).every((each) => each === undefined),
  );
  const total = isWhole ? entry.itemCount : await db.historyItem.count({ where });
  if (total >= limit) items.push(await db.historyItem.findFirstOrThrow({ where, orderBy: { position: "desc" } }));
  return { items, more: total - items.length };
}

const ITEMS_PER_QUERY = 5000;

const FIRST_PART = 100;

/** A large entry's items that match, in parts, so that other requests get their turn. The first is small, for a reader who stops early. */
export async function* itemsInParts(db: Db, entry: StoredEntry, query?: ItemQuery): AsyncGenerator<StoredItem[]> {
  for (let from = 0, to = FIRST_PART; from < entry.itemCount; [from, to] = [to, to + ITEMS_PER_QUERY]) {
    const where = { entryId: entry.id, position: { gte: from, lt: to }, ...(query && whereOf(entry.id, query)) };
    yield await db.historyItem.findMany({ where, orderBy: { position: "asc" } });
    await new Promise(setImmediate);
  }
}

/** The last entry after this one that added or removed a fact in that place. */
export async function lastEntryTouching(db: Db, { fact, userId, roleId }: Past, after: number) {
  const where = {
    entryId: { gt: after },
    op: { in: ["add", "remove"] },
    kind: fact.kind,
    ...(userId === null ? { roleName: subjectsOf(fact).role, roleId } : { userId, roleId }),
    ...(fact.kind === "grant" && { privilege: fact.privilege, path: fact.path }),
    ...((fact.kind === "attribute" || fact.kind === "separation") && { attribute: fact.name }),
  };
  return (await db.historyItem.findFirst({ where, orderBy: { entryId: "desc" }, select: { entryId: true } }))?.entryId;
}
