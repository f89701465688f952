import { z } from "zod";
import type { Actor } from "@/lib/core/rules/authority";
import { attemptAsync } from "@/lib/core/model/refusal";
import { undoingOf, type Undoing } from "@/lib/core/plan/undo";
import { isReversible } from "@/lib/core/rules/past";
import { readLeftEarly } from "@/lib/store/departures";
import { itemsInParts, lastEntryTouching, readEntries, type StoredItem } from "@/lib/store/history";
import { planInSlices, type Proposal } from "../changes/proposal";
import type { Caller } from "@/lib/runtime/caller";
import { pastChangesIn } from "@/lib/store/items";
import { isAdoption, type Entry } from "./entry";
import { entryIdInput } from "./list";
import { Reader } from "./reader";
import { refuse } from "./reasons";
import { maySeeItem } from "./visibility";

const NAMED_OBSTACLES = 50;

export const undoInput = z.object({
  entry: entryIdInput,
  /** Leave out what later changes are in the way of, rather than refuse. */
  rest: z.boolean().default(false),
});

/** The entry's undoing for an actor, who must see all of it: its preview would tell them the rest. */
async function undoerOf(caller: Caller, id: number): Promise<(actor: Actor) => Promise<Undoing>> {
  const db = caller.runtime.store.read;
  const [entry] = await readEntries(db, [id]);
  const items: StoredItem[] = [];
  const seesAll = (actor: Actor, some: readonly StoredItem[]): boolean =>
    entry !== undefined && some.every((item) => maySeeItem(actor, entry, item));
  let isWhole = true;
  // Reading stops at the first part that the caller may not see.
  for await (const part of entry ? itemsInParts(db, entry) : []) {
    isWhole = seesAll(caller, part);
    if (!isWhole) break;
    items.push(...part);
  }
  const changes = isWhole ? pastChangesIn(items) : [];
  return async (actor) => {
    if (!entry || !isWhole || items.length === 0 || !seesAll(actor, items)) throw refuse("unseen");
    if (isAdoption(entry)) throw refuse("adoption");
    const ended = changes.flatMap(({ fact, userId }) =>
      fact.kind === "membership" && fact.op === "add" && !isReversible(fact, actor.now) ? (userId ?? []) : [],
    );
    return undoingOf(actor.state, changes, actor.now, await readLeftEarly(db, ended));
  };
}

/** The later entries that made the obstacles, as far as the caller may see them. */
async function entriesInTheWay(caller: Caller, id: number, { obstacles }: Undoing): Promise<Entry[]> {
  const ids = new Set<number>();
  for (const obstacle of obstacles.slice(0, NAMED_OBSTACLES)) {
    const later = await lastEntryTouching(caller.runtime.store.read, obstacle, id);
    if (later !== undefined) ids.add(later);
  }
  const entries: Entry[] = [];
  for await (const entry of new Reader(caller, {}, "sample").read([...ids])) entries.push(entry);
  return entries;
}

/** What someone should know before undoing an entry. */
export async function undoOutlook(caller: Caller, { entry }: { entry: number }) {
  const undoing = await (await undoerOf(caller, entry))(caller);
  const { lapsed, passwordless, obstacles, commands } = undoing;
  const inTheWay = await entriesInTheWay(caller, entry, undoing);
  return { lapsed, passwordless, inTheWay, hasRest: obstacles.length > 0 && commands.length > 0 };
}

export async function undoProposal(caller: Caller, { entry, rest }: z.output<typeof undoInput>): Promise<Proposal> {
  const undoingFor = await undoerOf(caller, entry);
  const asked = await attemptAsync(() => undoingFor(caller));
  return {
    // What history records if the proposal is refused.
    commands: asked.ok ? asked.value.commands : [],
    origin: "undo",
    about: { undoes: entry },
    async draft(actor) {
      const undoing = await undoingFor(actor);
      if (undoing.obstacles.length > 0 && !rest) {
        const ids = (await entriesInTheWay({ ...caller, ...actor }, entry, undoing)).map(({ id }) => `#${id}`);
        throw ids.length > 0 ? refuse("inTheWay", { entries: ids.reverse().join(", ") }) : refuse("hiddenInTheWay");
      }
      if (undoing.commands.length === 0) throw refuse("nothingToUndo");
      return planInSlices(actor, undoing.commands);
    },
  };
}
