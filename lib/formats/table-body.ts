import { isRemark, saysWithdrawn } from "./cells";
import {
  isComplete,
  isOfProfile,
  isOfProfiles,
  knownHeader,
  letterOf,
  mappingOf,
  type Column,
  type Mapping,
} from "./columns";
import type { Contents, ReadOptions } from "./contents";
import { holdsLaterDate } from "./dates";
import { mappingFor } from "./header";
import type { Place } from "./notes";
import { refuse, warning } from "./reasons";
import { isMembership, readRow, type Fields } from "./rows";
import { isDash, isTick } from "./words";

/** What a workbook knows of a cell beyond its text. A formula is `unsaved` when nothing has worked out its value. */
export type Flaw = "struck" | "failed" | "unsaved" | "unsavedDate";

export interface Row extends Place {
  readonly cells: readonly string[];
  readonly hidden?: boolean;
  readonly flaws?: readonly (Flaw | undefined)[];
  /** For a cell that is merged with one to its left, that one's index. */
  readonly anchors?: readonly (number | undefined)[];
  /** Whether a stray delimiter can have pushed cells out of their columns. */
  readonly mayShift?: boolean;
}

/** The rows below a header: which of them count, and what in the other columns must not be passed over. */
export class TableBody {
  private names: readonly string[] = [];
  private columns: (readonly [index: number, column: Column])[] = [];
  private readonly said = new Set<string>();
  private readonly marks = new Set<string>();

  constructor(
    header: Row,
    private mapping: Mapping,
    private width: number,
    private readonly contents: Contents,
    private readonly options: ReadOptions,
  ) {
    this.readHeader(header);
  }

  row(row: Row): void {
    const { errors, warnings } = this.contents;
    const place = { line: row.line, sheet: row.sheet };
    const filled = this.columns.filter(
      ([i, column]) => !this.isIncidental(column) && (row.cells[this.sourceOf(row, i)] || row.flaws?.[i]),
    );
    if (filled.length === 0) return;
    if (row.hidden) return warnings.add(place, warning("hiddenRow"));
    if (filled.some(([i]) => row.flaws?.[i] === "struck")) return warnings.add(place, warning("struckRow"));
    if (this.isRepeatedHeader(row)) return this.repeatHeader(row);
    if (this.isRemark(row, filled)) return warnings.add(place, warning("remark"));
    errors.at(place, () => {
      const fields = this.fieldsOf(row);
      if (fields.timeseries === undefined) this.lookBeside(row, fields);
      readRow(place, fields, this.contents, this.options);
    });
  }

  private readHeader(header: Row): void {
    const { errors, warnings } = this.contents;
    this.names = header.cells;
    this.columns = [];
    const ofSeries = this.mapping.includes("timeseries");
    for (const [i, meaning] of this.mapping.entries()) {
      const values = { column: this.nameOf(i) };
      if (meaning === "ignore") continue;
      const repeated = this.columns.some(([, column]) => column === meaning);
      if (repeated) errors.add(header, refuse("repeatedColumn", values).refusal);
      else if (meaning) this.columns.push([i, meaning]);
      else if (!ofSeries && this.names[i]) warnings.add(header, warning("ignoredColumn", values));
    }
  }

  /** Joined exports repeat their header. That is said aloud, because `user` and `role` are legal names too. */
  private isRepeatedHeader({ cells }: Row): boolean {
    if (this.columns.every(([i]) => cells[i] === this.names[i])) return true;
    const isSame = ([i, column]: readonly [number, Column]): boolean => {
      const known = knownHeader(cells[i]);
      return i >= cells.length || (known?.column === column && known.rank === 0);
    };
    return this.columns.every(isSame) && isComplete(mappingOf(cells));
  }

  /** The next part may have more columns, an end date among them. */
  private repeatHeader(row: Row): void {
    this.contents.warnings.add(row, warning("repeatedHeader"));
    if (row.cells.every((cell, i) => cell === (this.names[i] ?? ""))) return;
    this.mapping = mappingFor(row.cells, this.options.columns);
    this.width = row.cells.length;
    this.readHeader(row);
  }

  /** One text alone in its row, merged across the table or worded as no name is. */
  private isRemark({ cells, anchors }: Row, filled: TableBody["columns"]): boolean {
    const sources = new Set(filled.map(([i]) => anchors?.[i] ?? i));
    const [source = 0] = sources;
    if (sources.size > 1 || this.mapping.includes("timeseries")) return false;
    return this.columns.filter(([i]) => (anchors?.[i] ?? i) === source).length > 1 || isRemark(cells[source] ?? "");
  }

  /** A merged cell is read once: in its own column, or else in those that it reaches into. */
  private sourceOf({ anchors }: Row, index: number): number {
    const anchor = anchors?.[index];
    return anchor === undefined || this.mapping[anchor] ? index : anchor;
  }

  private fieldsOf(row: Row): Fields {
    const fields: Fields = {};
    for (const [i, column] of this.columns) {
      const source = this.sourceOf(row, i);
      const [text = "", flaw] = [row.cells[source], row.flaws?.[source]];
      const cell = `${letterOf(source)}${row.line}`;
      if (flaw && this.isIncidental(column)) continue;
      if (flaw) throw refuse(flaw === "failed" ? "failedFormula" : "unsavedFormula", { cell, value: text });
      // Four hyphens are a legal name.
      const isName = (column === "user" || column === "role") && /^-{4,}$/.test(text);
      fields[column] = isDash(text) && !isName ? "" : text;
    }
    const { grantOption = "" } = fields;
    if (/^x$/i.test(grantOption) || isTick(grantOption)) {
      if (this.marks.add(isTick(grantOption) ? "tick" : "x").size > 1) throw refuse("ticksAndCrosses");
    }
    return this.withoutDescription(row, fields);
  }

  /** Beside both a user and a role, a column such as "Permissions" only describes the role. */
  private withoutDescription(row: Row, fields: Fields): Fields {
    if (!fields.user || !fields.role || isMembership(fields)) return fields;
    const name = this.names[this.mapping.indexOf("privilege")] ?? "";
    if (!knownHeader(name)?.rank) return fields;
    if (this.isFirst("description")) this.contents.warnings.add(row, warning("ignoredColumn", { column: name }));
    return { ...fields, privilege: undefined };
  }

  private lookBeside(row: Row, fields: Fields): void {
    const { errors, warnings } = this.contents;
    for (const [i, text] of row.cells.entries()) {
      if (this.mapping[i] || (!text && !row.flaws?.[i])) continue;
      if (row.mayShift && i === this.width) throw refuse("extraCells");
      const values = { column: this.nameOf(i), letter: letterOf(i), value: text };
      const dated = () => row.flaws?.[i] === "unsavedDate" || holdsLaterDate(text, this.options.now ?? Date.now());
      const doubt = saysWithdrawn(text) ? "unmappedStatus" : isMembership(fields) && dated() && "unmappedDates";
      if (doubt && this.isFirst(`doubt ${i}`)) errors.add(row, refuse(doubt, values).refusal);
      if (!doubt && !this.names[i] && this.isFirst(`note ${i}`)) warnings.add(row, warning("besideTable", values));
    }
  }

  /** Beside memberships or grants, a profile's cell does not make a row count, nor fail. */
  private isIncidental(column: Column): boolean {
    return isOfProfile(column) && !isOfProfiles(this.mapping);
  }

  private nameOf(index: number): string {
    return this.names[index] || letterOf(index);
  }

  private isFirst(what: string): boolean {
    return !this.said.has(what) && Boolean(this.said.add(what));
  }
}
