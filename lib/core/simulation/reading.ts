import { holds, type Actor } from "../rules/authority";
import { matches } from "../model/catalog";
import { gives, type SeriesPrivilege } from "../model/privilege";
import { childOf, isPattern, lineageOf, parentOf, ROOT, subtreeOf, type Path } from "../model/path";
import { grantsHeldBy } from "../rules/listing";
import { isMet } from "./needs";
import type { Listing, Query } from "./operation";
import { within } from "../model/overlap";
import type { VisibleCatalog } from "./visible-catalog";

/** How many series are looked at on each side, so that a read of a million costs no more than one of these. */
export const EXAMINED = 10_000;

/** The same for the nodes on the way, since a pattern may walk the whole tree and select nothing. */
const WALKED = 250_000;

/** A pattern is walked once for each grant that it meets, and setting out costs about as much as this many nodes. */
const NODES_PER_PART = 10;

/** A read is never refused: it is cut down to what the user may see. */
export interface Reading {
  readonly of: Listing["of"];
  readonly privilege: SeriesPrivilege;
  readonly visible: readonly Path[];
  readonly hidden: readonly Path[];
}

/** The series of some patterns, sorted by whether one user may read them. */
export class Sieve {
  readonly hidden = new Set<Path>();
  private readonly parts: Path[];
  private readonly readableBy = new Map<Path, Path[]>();
  private readonly left = {
    readable: { series: EXAMINED, nodes: WALKED },
    hidden: { series: EXAMINED, nodes: WALKED },
  };

  constructor(
    private readonly subject: Actor,
    private readonly privilege: SeriesPrivilege,
    private readonly catalog: VisibleCatalog,
  ) {
    const { state, user, now } = subject;
    this.parts = grantsHeldBy(state, user, now).flatMap((grant) =>
      gives(state.vocabulary, grant, privilege) ? grant.path : [],
    );
  }

  /** The series that come back for this pattern, in order. Those that do not are added to `hidden`. */
  readable(pattern: Path): Path[] {
    if (!this.readableBy.has(pattern)) Array.from(this.sifting([pattern]));
    return this.readableBy.get(pattern) ?? [];
  }

  /** Does the work of `readable` beforehand, in small steps. */
  *sifting(patterns: readonly Path[]): Generator<void> {
    for (const pattern of patterns) {
      if (this.readableBy.has(pattern)) continue;
      // Only what the grants reach is walked, so a few readable series are found among any number of hidden ones.
      const reached = this.left.readable.nodes < 0 && isPattern(pattern) ? [] : within(pattern, this.parts);
      const found = new Set<Path>();
      for (const part of reached) {
        yield;
        for (const path of this.take("readable", part, part !== pattern)) found.add(path);
      }
      this.readableBy.set(pattern, [...found].sort());
      yield;
      if (this.allows(pattern)) continue;
      for (const path of this.take("hidden", pattern, false)) if (!this.allows(path)) this.hidden.add(path);
    }
  }

  allows(path: Path): boolean {
    return isMet(this.subject, { privilege: this.privilege, path });
  }

  /** Whether anything below this node can be read. */
  leadsOn(node: Path): boolean {
    return within(subtreeOf(node), this.parts).length > 0;
  }

  private take(side: "readable" | "hidden", pattern: Path, derived: boolean): Path[] {
    const taken: Path[] = [];
    const left = this.left[side];
    if (derived) left.nodes -= NODES_PER_PART;
    const isSpent = left.nodes < 0 && (derived || isPattern(pattern));
    if (isSpent) this.catalog.caveats.add("tooMany");
    if (isSpent || (derived && !isPattern(pattern) && !this.catalog.sees(pattern))) return taken;
    for (const path of this.catalog.series(pattern, () => --left.nodes >= 0)) {
      if (--left.series < 0) break;
      taken.push(path);
    }
    if (left.series < 0 || left.nodes < 0) this.catalog.caveats.add("tooMany");
    return taken;
  }
}

/**
 * A column comes back only if each of its operands does: `s1 + s2` is gone whole when s2 is hidden.
 * `tested` has been given the patterns of the query's conditions.
 */
export function readQuery(query: Query, sieve: Sieve, tested: Sieve, catalog: VisibleCatalog): Reading {
  const returned = new Set<Path>();
  for (const { operands } of query.columns) {
    const found = operands.map((patterns) => patterns.filter((pattern) => sieve.readable(pattern).length > 0));
    if (found.some((patterns) => patterns.length === 0)) continue;
    for (const pattern of found.flat()) returned.add(pattern);
  }
  const visible = new Set([...returned].flatMap((pattern) => sieve.readable(pattern)));
  if (tested.hidden.size > 0 && visible.size > 0) catalog.caveats.add("conditionHidden");
  if (query.isCut) catalog.caveats.add("cut");
  const hidden = new Set([...sieve.hidden, ...tested.hidden]);
  return { of: "series", privilege: "READ_DATA", visible: [...visible].sort(), hidden: [...hidden].sort() };
}

/** The series from which a listing's rows follow. */
export function lookupsForListing({ of, patterns }: Listing): Path[] {
  if (of === "series") return [...patterns];
  if (of === "devices") return patterns.map((pattern) => childOf(pattern, "*"));
  if (of === "nodes") return patterns.flatMap((pattern) => [pattern, subtreeOf(pattern)]);
  return of === "children" ? patterns.filter(isPattern).map(subtreeOf) : [];
}

/** All that the listing would show to someone who may see everything that the viewer may. */
function rowsOf(listing: Listing, series: readonly Path[], catalog: VisibleCatalog): readonly Path[] {
  const { patterns, level = 0, template } = listing;
  const selected = (path: Path): boolean => patterns.some((pattern) => matches(pattern, path));
  switch (listing.of) {
    case "series":
      return series;
    case "devices":
      return series.flatMap((path) => parentOf(path) ?? []);
    case "databases":
      return catalog.databases().filter(selected);
    case "nodes":
      return series.flatMap((path) => lineageOf(path)[level] ?? []);
    case "children": {
      const named = patterns.flatMap((parent) => catalog.childNames(parent).map((name) => childOf(parent, name)));
      const found = series.flatMap(lineageOf).filter((path) => path !== ROOT && selected(parentOf(path) ?? ROOT));
      return [...named.filter((path) => catalog.sees(path)), ...found];
    }
    case "templateUse": {
      const devices = catalog.templates().find(({ name }) => name === template)?.activeOn;
      if (!devices && !catalog.knowsTemplates) catalog.caveats.add("notCatalogued");
      return (devices ?? []).filter((device) => selected(device) && catalog.sees(device));
    }
    case "views":
    case "ttl":
      catalog.caveats.add("notCatalogued");
      return [];
  }
}

export function readListing(subject: Actor, listing: Listing, catalog: VisibleCatalog): Reading {
  const { of, containing = "" } = listing;
  const sieve = new Sieve(subject, "READ_SCHEMA", catalog);
  const sieves = listing.readsData ? [sieve, new Sieve(subject, "READ_DATA", catalog)] : [sieve];
  for (const pattern of listing.patterns) catalog.survey(of === "children" ? subtreeOf(pattern) : pattern);
  if (listing.isCut) catalog.caveats.add("cut");

  const series = [...lookupsForListing(listing).flatMap((pattern) => sieve.readable(pattern)), ...sieve.hidden];
  const rows = [...new Set(rowsOf(listing, series, catalog))].filter((path) => path.includes(containing)).sort();
  const seesAll = of === "databases" && subject.state.generation === "2.0.7" && holds(subject, "MANAGE_DATABASE");
  const shows = (path: Path): boolean =>
    seesAll || sieves.every((each) => each.allows(path) || (of !== "series" && each.leadsOn(path)));
  const shown = new Set(rows.filter(shows));
  return { of, privilege: "READ_SCHEMA", visible: [...shown], hidden: rows.filter((path) => !shown.has(path)) };
}
