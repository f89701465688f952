import { clean } from "./cells";
import { isComplete, letterOf, type Mapping } from "./columns";
import type { Contents, ReadOptions, TableView } from "./contents";
import {
  columnCalled,
  joinedHeader,
  knownHeaderIn,
  likelyHeaderIn,
  mappingFor,
  MAX_COLUMNS,
  TITLE_ROWS,
} from "./header";
import { WHOLE_FILE } from "./notes";
import { refuse } from "./reasons";
import { TableBody, type Row } from "./table-body";

const SHOWN = { tables: 20, rows: 5, characters: 100 };
const SECRET = /pass|pwd|secret|token|密码|口令/i;

function viewOf(header: Row, mapping: Mapping, rows: readonly Row[]): TableView {
  const shown = (cell = ""): string => cell.slice(0, SHOWN.characters);
  const names = header.cells.slice(0, MAX_COLUMNS);
  return {
    sheet: header.sheet,
    header: header.line,
    complete: isComplete(mapping),
    columns: names.map((name, i) => ({ letter: letterOf(i), name: shown(name), meaning: mapping[i] ?? null })),
    rows: rows
      .filter(({ hidden }) => !hidden)
      .slice(0, SHOWN.rows)
      .map(({ cells }) => names.map((name, i) => (SECRET.test(name) && cells[i] ? "***" : shown(cells[i])))),
  };
}

/** Takes the rows of one table, from any format, and finds the header among the first of them. */
export class TableReader {
  private first: Row[] | undefined = [];
  private body: TableBody | undefined;
  private names: readonly string[] = [];

  constructor(
    private readonly contents: Contents,
    private readonly options: ReadOptions,
  ) {}

  row(written: Omit<Row, "cells"> & { cells: readonly (string | undefined)[] }): void {
    const row = { ...written, cells: Array.from(written.cells, clean) };
    if ((!row.flaws?.length && row.cells.every((cell) => cell === "")) || row.line < (this.options.header ?? 0)) return;
    if (!this.first) this.body?.row(row);
    else if (this.first.push(row) > TITLE_ROWS + SHOWN.rows) this.start(this.first);
  }

  /** Whether the table had the columns that it needs. */
  end(): boolean {
    if (this.first) this.start(this.first);
    return this.body !== undefined;
  }

  has(column: string): boolean {
    return columnCalled(column, this.names) >= 0;
  }

  private start(rows: readonly Row[]): void {
    const { contents, options } = this;
    this.first = undefined;
    const titles = rows.slice(0, TITLE_ROWS + 1).map(({ cells }) => cells.slice(0, MAX_COLUMNS));
    const known = options.header === undefined ? knownHeaderIn(titles, options) : 0;
    const index = known >= 0 ? known : likelyHeaderIn(titles);
    const top = rows[index];
    if (!top) return;
    const none = options.header === 0;
    const joined = none ? undefined : joinedHeader(top.cells, rows[index + 1]?.cells ?? top.cells);
    const below = rows.slice(none ? 0 : index + (joined ? 2 : 1));
    const written = none ? [] : (joined ?? top.cells);
    const width = Math.max(written.length, ...below.map(({ cells }) => Math.min(cells.length, MAX_COLUMNS)));
    const names = (this.names = Array.from({ length: width }, (_, i) => written[i] ?? ""));
    const header = { line: none ? 0 : top.line, sheet: top.sheet, cells: names };
    const mapping = mappingFor(names, options.columns);
    if (contents.tables.length < SHOWN.tables) contents.tables.push(viewOf(header, mapping, below));
    if (!isComplete(mapping)) return;
    this.body = new TableBody(header, mapping, none ? width : written.length, contents, options);
    for (const row of below) this.body.row(row);
  }
}

/** A choice that fits no column is never passed over: a mistyped end date would be lost. */
export function requireChosenColumns(
  tables: readonly TableReader[],
  contents: Contents,
  { columns }: ReadOptions,
): void {
  for (const column of columns?.keys() ?? []) {
    if (!tables.some((table) => table.has(column))) {
      contents.errors.add(WHOLE_FILE, refuse("noSuchColumn", { column }).refusal);
    }
  }
}
