import { z } from "zod";
import { idRangeOf, LAST_ID, newestIn, newestOfAll, type IdRange, type Index } from "@/lib/store/history";
import type { Db } from "@/lib/store/store";
import type { Caller } from "@/lib/runtime/caller";
import type { Entry } from "./entry";
import type { Filter } from "./filter";
import { Reader } from "./reader";

const BATCH = 100;

/** A page stops looking after this many batches without a match, and hands back a cursor, so that none costs more. */
const EMPTY_BATCHES = 20;

export const entryIdInput = z.int().min(1).max(LAST_ID);

/** The next ids that may be in every group. The sparsest group leads; `next` is undefined once it has run out. */
async function candidates(db: Db, groups: readonly (readonly Index[])[], range: IdRange) {
  const batches: number[][] = groups.length > 0 ? [] : [await newestOfAll(db, range, BATCH)];
  for (const group of groups) batches.push(await newestIn(db, group, range, BATCH));
  const reachOf = (batch: number[]): number => batch[BATCH - 1] ?? 0;
  const leader = batches.reduce((best, batch) => (reachOf(batch) < reachOf(best) ? batch : best));
  const ids = leader.filter((id) => batches.every((batch) => id < reachOf(batch) || batch.includes(id)));
  return { ids, next: reachOf(leader) || undefined };
}

async function* batchesFor(caller: Caller, reader: Reader, { from, to }: Filter, cursor = LAST_ID) {
  const db = caller.runtime.store.read;
  const { search, visibility } = reader;
  const groups = visibility.indexes ? [...search.groups, visibility.indexes] : search.groups;
  const { after, before } = await idRangeOf(db, from, to);
  for (let next: number | undefined = Math.min(before, cursor); next !== undefined;) {
    const batch = await candidates(db, groups, { after, before: next });
    yield batch;
    next = batch.next;
  }
}

/** One page, newest first. There may be older entries for as long as `cursor` is not null, even after a short page. */
export async function listHistory(
  caller: Caller,
  { limit, cursor, ...filter }: Filter & { limit: number; cursor?: number | undefined },
): Promise<{ entries: Entry[]; cursor: number | null }> {
  const reader = new Reader(caller, filter, "sample");
  const entries: Entry[] = [];
  let allowance = EMPTY_BATCHES + limit / BATCH;
  for await (const { ids, next } of batchesFor(caller, reader, filter, cursor)) {
    for await (const entry of reader.read(ids)) {
      if (entries.length === limit) return { entries, cursor: entry.id + 1 };
      entries.push(entry);
    }
    if (--allowance <= 0) return { entries, cursor: next ?? null };
  }
  return { entries, cursor: null };
}

/** Every entry with all its items, newest first. A bad filter is refused at once, before the first is asked for. */
export function wholeHistory(caller: Caller, filter: Filter): AsyncGenerator<Entry> {
  const reader = new Reader(caller, filter, "all");
  return (async function* () {
    for await (const { ids } of batchesFor(caller, reader, filter)) {
      yield* reader.read(ids);
      // libsql never yields by itself, and other requests must get their turn.
      await new Promise(setImmediate);
    }
  })();
}
