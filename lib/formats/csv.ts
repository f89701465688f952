import { stringify } from "csv-stringify/sync";

export type CsvRow = readonly (string | number | boolean | null | undefined)[];

/** Without it, Excel reads a file in the system's legacy encoding and garbles Chinese. */
const BYTE_ORDER_MARK = "\uFEFF";
const ROWS_PER_CHUNK = 1000;

/** What a spreadsheet would run as a formula. Apostrophes before it count too, so that `unguard` is exact. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

const guard = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

/** A cell as it was before `toCsv` made it safe for a spreadsheet. */
export const unguard = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);

const lines = (rows: CsvRow[]): string =>
  stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n;\t]/, cast: { string: guard, boolean: String } });

/** A whole CSV file, in which no cell is a formula. The first row is the header. */
export const toCsv = (rows: Iterable<CsvRow>): string => BYTE_ORDER_MARK + lines([...rows]);

/** The same file piece by piece, for rows too many to hold at once. */
export async function* csvChunks(rows: Iterable<CsvRow> | AsyncIterable<CsvRow>): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK;
  let chunk: CsvRow[] = [];
  for await (const row of rows) {
    if (chunk.push(row) < ROWS_PER_CHUNK) continue;
    yield lines(chunk);
    chunk = [];
  }
  if (chunk.length > 0) yield lines(chunk);
}
