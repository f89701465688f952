import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { Path } from "@/lib/core/model/path";
import { scopeOfObject } from "@/lib/core/model/scope";
import { isComplete, mappingOf } from "./columns";
import type { Contents, ReadOptions } from "./contents";
import type { Place } from "./notes";
import { refuse, warning } from "./reasons";
import { readRow, type Fields } from "./rows";
import { keyword, parseYesNo, pathFor } from "./words";
import { isOnTables, treePath } from "./scopes";

type RowReader = (place: Place, cells: readonly string[]) => void;

/** A bar inside backquotes is part of a path. */
const cellsOf = (row: string): string[] =>
  [...row.matchAll(/\|((?:`[^`]{0,1000}`|[^|]){0,5000})/g)].map(([, cell = ""]) => cell.trim());

/** The server lists these nodes without the backquotes that they need. */
const requoted = (path: string): string =>
  path.replace(/`[^`]*`|(?<=\.)(root|time|timestamp)(?=\.|$)/gi, (all, node?: string) => (node ? `\`${node}\`` : all));

/** A listing quotes no name, and a database's has no dot. */
function parseListed(scope: string): Path {
  const [database, ...rest] = scope.split(".");
  const table = rest.join(".");
  return scopeOfObject({ database, table: table === "*" ? undefined : table });
}

/** Reads the boxes that a command line printed, row by row. Only the question above a box says whose it is. */
export class ListingReader {
  private holder: Holder | undefined;
  private box: { header: string; read: RowReader } | undefined;
  private turnsPage = false;
  private readonly roles = new Set<string>();

  constructor(
    private readonly contents: Contents,
    private readonly options: ReadOptions,
  ) {}

  /** A statement ends the last box. `holder` is whose privileges it lists, if it does. */
  statement(holder?: Holder): void {
    this.holder = holder;
    this.box = undefined;
    this.turnsPage = false;
    this.roles.clear();
  }

  page(): void {
    this.turnsPage = true;
  }

  row(place: Place, text: string): void {
    const cells = cellsOf(text);
    const header = cells.map(keyword).join("|").replace(/\|$/, "");
    const isListing = /^(?:role\|)?privilege$|^role\|(?:path|scope)\|privileges\|grantoption$/.test(header);
    const { box, turnsPage } = this;
    this.turnsPage = false;
    if (box?.header === header && (turnsPage || !isListing)) return;
    if (box && !isListing) return box.read(place, cells);
    // A second box under one question is someone else's.
    if (box) this.statement();
    this.box = { header, read: () => undefined };
    this.box.read = (isListing ? this.openListing(place, header) : this.open(place, cells)) ?? this.box.read;
  }

  private openListing(place: Place, header: string): RowReader | undefined {
    const { holder } = this;
    if (holder?.name === FIRST_ADMIN.name) return void this.contents.warnings.add(place, warning("ignoredListing"));
    if (header.endsWith("grantoption")) return (at, cells) => this.grant(at, cells);
    if (!holder) throw refuse("listingWithoutHolder");
    return (at, cells) => this.oldGrants(at, header.startsWith("role") ? cells : ["", ...cells]);
  }

  /** Any other box counts if it would as a table, as that of SHOW TIMESERIES does. */
  private open(place: Place, names: readonly string[]): RowReader | undefined {
    if (this.holder) throw refuse("listingRow");
    const { contents, options } = this;
    const mapping = mappingOf(names);
    if (mapping[0] === "database" && !isComplete(mapping)) {
      return (at, [database = ""]) =>
        database.startsWith("root.") && contents.series.push({ ...at, path: "", database });
    }
    if (!isComplete(mapping)) return void contents.warnings.add(place, warning("ignoredListing"));
    return (at, cells) => {
      if (cells.length < names.length) throw refuse("cutRow");
      const fields: Fields = {};
      for (const [i, column] of mapping.entries()) if (column && column !== "ignore") fields[column] = cells[i];
      readRow(at, fields, contents, options);
    };
  }

  /** Who holds a row's grant. A role's row in a user's box also shows that the user is in it. */
  private holderOf(place: Place, role: string, old: boolean): Holder {
    const { holder } = this;
    if (role && holder?.kind === "user" && !this.roles.has(role)) {
      this.roles.add(role);
      this.add(place, { type: "addMember", role, user: holder.name }, old);
    }
    if (role) return { kind: "role", name: role };
    if (!holder) throw refuse("listingWithoutHolder");
    return holder;
  }

  private grant(place: Place, cells: readonly string[]): void {
    const [role = "", scope = "", privilege = "", option = ""] = cells;
    if (!privilege || !option || cells.slice(4).some(Boolean)) throw refuse("cutRow");
    const holder = this.holderOf(place, role, false);
    const onTables = isOnTables([privilege], { path: scope });
    if (onTables && !this.options.vocabulary.tableGlobals)
      return this.contents.warnings.add(place, warning("tableScope", { scope }));
    const paths = [onTables ? parseListed(scope) : pathFor([privilege], treePath(requoted(scope)))];
    this.add(place, { type: "grant", holder, privileges: [privilege], paths, grantOption: parseYesNo(option) }, false);
  }

  private oldGrants(place: Place, [role = "", listed = ""]: readonly string[]): void {
    const colon = listed.lastIndexOf(":");
    if (colon < 0) throw refuse("listingRow");
    const holder = this.holderOf(place, role, true);
    const privileges = listed.slice(colon + 1).match(/\S+/g) ?? [];
    const paths = [listed.slice(0, colon).trim()];
    this.add(place, { type: "grant", holder, privileges, paths, grantOption: false }, true);
  }

  private add(place: Place, command: Command, old: boolean): void {
    this.contents.steps.push({ ...place, old, command });
  }
}
