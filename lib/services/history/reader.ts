import { seesEverything } from "@/lib/core/rules/authority";
import { readAllItems, readEntries, readItemsOf, sampleItems } from "@/lib/store/history";
import type { StoredEntry, StoredItem } from "@/lib/store/history";
import type { Caller } from "@/lib/runtime/caller";
import { entryFor, type Entry, type Seen } from "./entry";
import { searchFor, type Filter, type Search } from "./filter";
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
      if (isShown) yield entryFor(this.caller, entry, seen);
    }
  }

  private seenAmong(entry: StoredEntry, items: readonly StoredItem[]): Seen {
    const visible = items.filter((item) => maySeeItem(this.caller, entry, item, this.filter.user));
    const matching = visible.filter((item) => this.search.matchesItem(item));
    return { items: matching, more: 0, isWhole: visible.length === items.length };
  }

  private async seenOfLarge(entry: StoredEntry): Promise<Seen> {
    const db = this.caller.runtime.store.read;
    const query = { all: this.search.itemFilter, any: this.visibility.itemFiltersFor(entry) };
    const { items, more } =
      this.extent === "all"
        ? { items: await readAllItems(db, entry, query), more: 0 }
        : await sampleItems(db, entry, query, LISTED_ITEMS);
    const seen = this.seenAmong(entry, items);
    const isComplete = items.length + more === entry.itemCount;
    return {
      items: seen.items,
      // Where the item filters let through what is hidden, their count would tell of it.
      more: seen.isWhole ? more : 0,
      isWhole: seen.isWhole && (isComplete || seesEverything(this.caller) || isOwn(this.caller, entry)),
    };
  }
}
