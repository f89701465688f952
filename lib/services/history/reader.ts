import { seesEverything } from "@/lib/core/rules/authority";
import { itemsInParts, readEntries, readItemsOf, sampleItems } from "@/lib/store/history";
import type { StoredEntry, StoredItem } from "@/lib/store/history";
import type { Caller } from "@/lib/runtime/caller";
import { entryFor, type Entry, type Seen } from "./entry";
import { searchFor, type Filter, type Search } from "./filter";
import { withReasons } from "./reasons-given";
import { isOwn, maySeeBare, maySeeItem, visibilityOf, type Visibility } from "./visibility";

/** A list shows this many of an entry's items. */
const LISTED_ITEMS = 100;

/** Turns ids into the entries that one caller may see and has asked for. */
export class Reader {
  readonly search: Search;
  readonly visibility: Visibility;

  constructor(
    private readonly caller: Caller,
    private readonly filter: Filter,
    /** An export takes every item of a large entry; a list takes a sample. */
    private readonly extent: "all" | "sample",
  ) {
    this.search = searchFor(caller.state, filter);
    this.visibility = visibilityOf(caller, filter.user);
  }

  /** Newest first. A large entry is read only when its turn comes. */
  async *read(ids: readonly number[]): AsyncGenerator<Entry> {
    const db = this.caller.runtime.store.read;
    const entries = (await readEntries(db, ids)).filter((entry) => this.search.matchesEntry(entry));
    const smallIds = entries.flatMap(({ id, itemCount }) => (itemCount <= LISTED_ITEMS ? id : []));
    const small = await readItemsOf(db, smallIds);
    for (const entry of entries) {
      const items = small.get(entry.id);
      const seen = items ? this.seenAmong(entry, items) : await this.seenOfLarge(entry);
      const isShown =
        entry.itemCount === 0
          ? !this.search.wantsItems && maySeeBare(this.caller, entry)
          : seen.items.some(({ op }) => op !== "keep");
      if (isShown) yield await withReasons(this.caller, entryFor(this.caller, entry, seen));
    }
  }

  private seenAmong(entry: StoredEntry, items: readonly StoredItem[]): Seen {
    const visible = items.filter((item) => maySeeItem(this.caller, entry, item, this.filter.user));
    const matching = visible.filter((item) => this.search.matchesItem(item));
    return { items: matching, more: 0, isWhole: visible.length === items.length };
  }

  private async seenOfLarge(entry: StoredEntry): Promise<Seen> {
    const { items, more, isWhole } = (await this.sampled(entry)) ?? (await this.sifted(entry));
    const isComplete = items.length + more === entry.itemCount;
    return {
      items,
      more,
      isWhole: isWhole && (isComplete || seesEverything(this.caller) || isOwn(this.caller, entry)),
    };
  }

  private queryFor(entry: StoredEntry) {
    return { all: this.search.itemFilter, any: this.visibility.itemFiltersFor(entry) };
  }

  /** Undefined where the database's filters let through too much: what is wanted may lie behind that, and their count would tell of it. */
  private async sampled(entry: StoredEntry): Promise<Seen | undefined> {
    if (this.extent === "all" || this.visibility.isCoarse) return undefined;
    const { items, more } = await sampleItems(
      this.caller.runtime.store.read,
      entry,
      this.queryFor(entry),
      LISTED_ITEMS,
    );
    const seen = this.seenAmong(entry, items);
    return more === 0 || seen.items.length === items.length ? { ...seen, more } : undefined;
  }

  /** Tests every item that the filters let through. A list keeps the first and the last, as a sample does. */
  private async sifted(entry: StoredEntry): Promise<Seen> {
    const limit = this.extent === "all" ? Infinity : LISTED_ITEMS;
    const items: StoredItem[] = [];
    let [total, isWhole] = [0, true];
    for await (const part of itemsInParts(this.caller.runtime.store.read, entry, this.queryFor(entry))) {
      const seen = this.seenAmong(entry, part);
      isWhole &&= seen.isWhole;
      for (const item of seen.items) items[Math.min(total++, limit - 1)] = item;
    }
    return { items, more: total - items.length, isWhole };
  }
}
