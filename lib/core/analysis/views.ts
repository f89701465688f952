import type { Catalog } from "../model/catalog";
import type { Grant } from "../model/change";
import { overlap } from "../model/overlap";
import type { Path } from "../model/path";
import { may, type Actor } from "../rules/authority";
import { check } from "../rules/verdict";
import { firstNames, holdersOf, isAmong } from "./who-can";

// SELECT on a view reads the series that it shows, and takes no series privilege.

export interface ViewReader {
  readonly name: string;
  readonly view: Path;
  readonly pattern: Path;
  /** Their grants of SELECT that cover the view. */
  readonly via: readonly Grant[];
}

/** Who reads some of a path or pattern through a view, by view and then by name. The administrator needs no view. */
export function* readersThroughViews(
  viewer: Actor,
  { views }: Catalog,
  path: Path,
  most: number,
): Generator<ViewReader> {
  const { state, now } = viewer;
  may.listUsers.require(viewer);
  let left = most;
  for (const view of [...views.keys()].sort()) {
    const pattern = views.get(view);
    if (left <= 0) return;
    if (!pattern || overlap(path, pattern).length === 0) continue;
    for (const name of firstNames(holdersOf(state, { privilege: "SELECT", path: view }), "", left, now, () => true)) {
      left -= 1;
      yield { name, view, pattern, via: check(state, state.requireUser(name), "SELECT", view, now).via };
    }
  }
}

/** The first users to whom a view gives series that they may not read in the tree. */
export function gainingBy({ state, now }: Actor, view: Path, pattern: Path, count: number): string[] {
  const reading = holdersOf(state, { privilege: "READ_DATA", path: pattern });
  const others = [...holdersOf(state, { privilege: "SELECT", path: view })].filter((holder) => !reading.has(holder));
  return firstNames(new Set(others), "", count, now, (user) => !isAmong(reading, user, now));
}
