import type { Command } from "@/lib/core/model/command";
import { oldName } from "@/lib/core/plan/upgrade";
import type { Contents, ReadOptions } from "./contents";
import { unguard } from "./csv";
import { parseTime } from "./dates";
import type { Place } from "./notes";
import { refuse, warning } from "./reasons";
import { keyword, parseYesNo, pathFor } from "./words";

const HEADERS = {
  user: "user users username 用户 用户名",
  role: "role roles rolename 角色 角色名",
  until: "until 到期 到期时间 到期日 到期日期",
  privilege: "privilege privileges 权限",
  path: "path 路径",
  grantOption: "grantoption withgrantoption 授权选项",
  timeseries: "timeseries 序列 时间序列",
  database: "database storagegroup 数据库",
};

type Column = keyof typeof HEADERS;
type Cells = readonly (string | undefined)[];

const COLUMNS = new Map(
  Object.entries(HEADERS).flatMap(([column, names]) => names.split(" ").map((name) => [name, column as Column])),
);

/** How far down a header is looked for. What stands above it is a title. */
export const TITLE_ROWS = 50;

/** Also when it is glossed, as in `User (用户)`. */
const columnOf = (cell = ""): Column | undefined => COLUMNS.get(keyword(cell).replace(/\([^()]*\)$/, ""));

export function isHeader(cells: Cells): boolean {
  const columns = new Set(cells.map(columnOf));
  const has = (column: Column): boolean => columns.has(column);
  if (has("timeseries") || (has("user") && has("role"))) return true;
  return (has("user") || has("role")) && has("privilege") && has("path");
}

/** `="0012"` is how some exports make Excel keep a text as it is. */
function clean(cell = ""): string {
  const text = (cell.includes("`") ? cell : cell.replace(/[\u200B\uFEFF]/g, "")).trim();
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : unguard(text);
}

/** Takes the rows of one table, from any format, and finds the header among them. */
export class TableReader {
  private header: readonly (Column | undefined)[] | undefined;
  private rowsAbove = 0;

  constructor(
    private readonly contents: Contents,
    private readonly options: ReadOptions,
  ) {}

  get hasHeader(): boolean {
    return this.header !== undefined;
  }

  row(place: Place, written: Cells): void {
    const cells = Array.from(written, clean);
    if (cells.every((cell) => cell === "")) return;
    const { header } = this;
    if (header) this.contents.errors.at(place, () => this.readRow(place, header, cells));
    else if (this.rowsAbove++ < TITLE_ROWS && isHeader(cells)) this.readHeader(place, cells);
  }

  private readHeader(place: Place, cells: readonly string[]): void {
    const header = cells.map(columnOf);
    const ofSeries = header.includes("timeseries");
    const seen = new Set<Column>();
    for (const [i, column] of header.entries()) {
      const values = { column: cells[i] ?? "" };
      if (column && seen.has(column)) this.contents.errors.add(place, refuse("repeatedColumn", values).refusal);
      else if (column) seen.add(column);
      else if (!ofSeries && values.column) this.contents.warnings.add(place, warning("ignoredColumn", values));
    }
    this.header = header;
  }

  private readRow(place: Place, header: readonly (Column | undefined)[], cells: readonly string[]): void {
    const row: Partial<Record<Column, string>> = {};
    for (const [i, text] of cells.entries()) {
      const column = header[i];
      if (column) row[column] = text;
    }
    // Joined exports repeat their header. That is said aloud, because `user` and `role` are legal names too.
    if (Object.entries(row).every(([column, text]) => columnOf(text) === column) && isHeader(cells)) {
      return this.contents.warnings.add(place, warning("repeatedHeader"));
    }
    if (header.includes("timeseries")) {
      if (!row.timeseries) throw refuse("emptyCell", { column: "Timeseries" });
      this.contents.series.push({ path: row.timeseries, database: row.database ?? "", ...place });
      return;
    }
    if (cells.slice(header.length).some(Boolean)) throw refuse("extraCells");
    const isMembership = header.includes("privilege") ? row.user && row.role && !row.privilege && !row.path : true;
    const command = isMembership ? this.membership(row) : this.grant(row);
    const old = this.options.from !== undefined && command.type === "grant" && command.privileges.every(oldName);
    this.contents.steps.push({ command, old, ...place });
  }

  private membership({ user, role, until }: Partial<Record<Column, string>>): Command {
    if (!user || !role) throw refuse("emptyCell", { column: user ? "role" : "user" });
    return { type: "addMember", user, role, until: until ? parseTime(until, this.options.timeZone) : null };
  }

  private grant({ user, role, privilege = "", path = "", ...row }: Partial<Record<Column, string>>): Command {
    const name = user || role;
    if (!name || (user && role)) throw refuse("oneHolder");
    const privileges = privilege.split(/[\s,;，；、]+/).filter(Boolean);
    if (privileges.length === 0) throw refuse("emptyCell", { column: "privilege" });
    if (row.until) throw refuse("grantWithEnd");
    return {
      type: "grant",
      holder: { kind: user ? "user" : "role", name },
      privileges,
      paths: [pathFor(privileges, path)],
      grantOption: parseYesNo(row.grantOption ?? ""),
    };
  }
}
