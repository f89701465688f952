import { LIMITS } from "@/lib/core/model/limits";
import { refusalIn } from "@/lib/core/model/refusal";
import { unpack } from "./archive";
import { isLetter } from "./columns";
import type { Contents, ReadOptions } from "./contents";
import { WHOLE_FILE } from "./notes";
import { refuse, warning } from "./reasons";
import { walkRows } from "./sheet";
import { requireChosenColumns, TableReader } from "./table";
import { readWorkbook } from "./workbook";

/** Shared and merged cells repeat a text at almost no cost in the file. This is how often, over all, they may. */
const REPEATS = 4;

async function readSheets(bytes: Uint8Array, contents: Contents, options: ReadOptions): Promise<void> {
  const { maxBytes = LIMITS.fileBytes, sheet: chosen } = options;
  const parts = await unpack(bytes, maxBytes);
  const workbook = await readWorkbook(parts);
  contents.sheets = workbook.sheets.filter(({ hidden }) => !hidden).map(({ name }) => name);
  const sheets = workbook.sheets.filter(({ name }) => name === (chosen ?? name));
  if (sheets.length === 0) throw refuse("noSuchSheet", { sheet: chosen ?? "", sheets: contents.sheets.join(", ") });

  const tables: TableReader[] = [];
  let [found, left] = [false, REPEATS * maxBytes];
  for (const { name, hidden, part } of sheets) {
    const table = new TableReader(contents, options);
    const sheet = workbook.sheets.length > 1 ? name : undefined;
    const isRead = !hidden || chosen !== undefined;
    let filled = false;
    await walkRows(workbook, parts.get(part) ?? new Uint8Array(), options, (row) => {
      filled = true;
      left -= row.cells.reduce((sum, cell) => sum + cell.length, row.cells.length);
      if (left < 0) throw refuse("unpackedTooLarge", { megabytes: maxBytes / 2 ** 20 });
      if (isRead) table.row({ ...row, sheet });
    });
    if (filled && isRead) tables.push(table);
    if (table.end()) found = true;
    else if (filled && sheets.length > 1) contents.warnings.add(WHOLE_FILE, warning("ignoredSheet", { sheet: name }));
  }
  // A letter or a line means something else on each sheet.
  const byPlace = options.header !== undefined || [...(options.columns?.keys() ?? [])].some(isLetter);
  if (byPlace && tables.length > 1) throw refuse("chooseSheet", { sheets: contents.sheets.join(", ") });
  requireChosenColumns(tables, contents, options);
  if (!found) throw refuse("noHeader");
}

/** Reads the chosen sheet, or else every visible one that has a known header. */
export async function readXlsx(bytes: Uint8Array, contents: Contents, options: ReadOptions): Promise<void> {
  try {
    await readSheets(bytes, contents, options);
  } catch (error) {
    // Neither library has a kind of error of its own by which damage could be told.
    throw refusalIn(error) ? error : refuse("brokenWorkbook");
  }
}
