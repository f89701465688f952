import { isVisible } from "../rules/authority";
import type { Catalog, Template } from "../model/catalog";
import { covers, isPattern, lineageOf, subtreeOf, type Path } from "../model/path";
import { anyCovers } from "../model/parts";
import { within } from "../model/overlap";

/** What a simulation had to assume, or could not take into account. Each is worded under `access.caveat`. */
export type Caveat =
  | "noCatalog"
  | "unseen"
  | "databaseAssumed"
  | "templatesUnknown"
  | "templatesUnlisted"
  | "pathUnnamed"
  | "noTemplate"
  | "fileUnknown"
  | "notCatalogued"
  | "tooMany"
  | "cut"
  | "conditionHidden"
  | "intoMismatch"
  | "anyPrivilege"
  | "schemaTables"
  | "tooManyTables"
  | "insertAssumed";

/**
 * The catalogue as far as one viewer may know it. What lies outside their `parts` is assumed to exist where they
 * name it and is never listed, so that no verdict tells them whether it does.
 */
export class VisibleCatalog {
  /** How many more aliases one statement may have compared with its patterns. */
  private aliasesLeft = 20_000;

  constructor(
    /** Undefined when none was ever loaded. */
    private readonly catalog: Catalog | undefined,
    private readonly parts: readonly Path[],
    /** Whether the catalogue's templates are all that there are. */
    readonly knowsTemplates: boolean,
    readonly caveats: Set<Caveat>,
  ) {}

  sees(node: Path): boolean {
    return isVisible(this.parts, node);
  }

  hasSeries(path: Path): boolean {
    const catalog = this.catalogAt(path);
    return !catalog || catalog.get(path)?.isSeries === true;
  }

  hasDatabaseFor(series: Path): boolean {
    const catalog = this.catalogAt(series);
    const above = lineageOf(series).slice(0, -1);
    if (!catalog || above.some((node) => catalog.get(node)?.isDatabase)) return true;
    // A catalogue made from a list of series alone has branches, but no database in them.
    const top = above[1] ?? series;
    if (!catalog.get(top) || catalog.databases.some((database) => covers(subtreeOf(top), database))) return false;
    this.caveats.add("databaseAssumed");
    return true;
  }

  /** The template that is set on this device or above it. */
  templateOver(device: Path): Template | undefined {
    const isOver = (path: Path): boolean => path === device || covers(subtreeOf(path), device);
    return this.catalogAt(device)?.templates.find(({ setOn }) => setOn.some(isOver));
  }

  /** The templates that are set somewhere in sight. */
  templates(): Template[] {
    return this.catalog?.templates.filter(({ setOn }) => setOn.some((path) => this.sees(path))) ?? [];
  }

  databases(): Path[] {
    return this.catalog?.databases.filter((path) => this.sees(path)) ?? [];
  }

  childNames(parent: Path): readonly string[] {
    return this.catalog?.childNames(parent) ?? [];
  }

  /** Notes it if some of what this pattern selects may be out of sight. */
  survey(pattern: Path): void {
    if (!this.catalog) this.caveats.add("noCatalog");
    else if (!anyCovers(this.parts, pattern)) this.caveats.add("unseen");
  }

  /** The series that a pattern selects. One may come twice. */
  *series(pattern: Path, mayGoOn: () => boolean): Generator<Path> {
    if (!isPattern(pattern)) {
      if (this.hasSeries(pattern)) yield pattern;
      return;
    }
    this.survey(pattern);
    for (const part of within(pattern, this.parts)) yield* this.catalog?.series(part, mayGoOn) ?? [];
  }

  /** A pattern of a query, with the series in sight that it names by their alias. */
  withAliased(pattern: Path): Path[] {
    const mayGoOn = (): boolean => {
      if (this.aliasesLeft === 0) this.caveats.add("tooMany");
      return this.aliasesLeft-- > 0;
    };
    const aliased = [...(this.catalog?.aliased(pattern, mayGoOn) ?? [])].filter((path) => this.sees(path));
    return isPattern(pattern) || aliased.length === 0 ? [pattern, ...aliased] : aliased;
  }

  private catalogAt(path: Path): Catalog | undefined {
    if (this.catalog && this.sees(path)) return this.catalog;
    this.caveats.add(this.catalog ? "unseen" : "noCatalog");
    return undefined;
  }
}
