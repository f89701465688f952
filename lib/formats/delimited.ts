import { finished } from "node:stream/promises";
import { parse } from "csv-parse";
import type { Contents, ReadOptions } from "./contents";
import { refuse } from "./reasons";
import { isHeader, TableReader, TITLE_ROWS } from "./table";
import { countLineBreaks, inSlices, linesOf, slicesOf } from "./slices";

const DELIMITERS = [",", "\t", ";", "|", "，"];
const LONGEST_ROW = 1024 * 1024;

/** Where a table starts in a text, and what parts its cells. */
export interface Layout {
  readonly from: number;
  readonly line: number;
  readonly delimiter: string;
  /** Series, one to a line, with no header. */
  readonly bare?: boolean;
}

export function findLayout(text: string): Layout | undefined {
  let seen = 0;
  for (const { text: row, line, from } of linesOf(text.slice(0, LONGEST_ROW))) {
    if (/^[\s,;]*$/.test(row)) continue;
    if (seen === 0 && /^\s*root\.[^,;\t]*$/i.test(row)) return { from, line, delimiter: "\t", bare: true };
    const delimiter = DELIMITERS.find((each) => isHeader(row.split(each, 1000)));
    if (delimiter) return { from, line, delimiter };
    if (++seen > TITLE_ROWS) break;
  }
  return undefined;
}

/** What frames a table in IoTDB's command line, or underlines a header in Markdown. */
export const isFrame = (line: string): boolean =>
  /^(?:\+[-+]+$|\|[-| :]+$|Total line number|It costs |Empty set\.|Msg: |Reach the max_display_num)/i.test(line.trim());

/** Reads CSV, TSV and their relatives, from the header on. */
export async function readDelimited(text: string, contents: Contents, options: ReadOptions): Promise<void> {
  const layout = findLayout(text);
  if (!layout) throw refuse("noHeader");
  const { delimiter } = layout;
  const table = new TableReader(contents, options);
  if (layout.bare) table.row(layout, ["Timeseries"]);

  let { line } = layout;
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    max_record_size: LONGEST_ROW,
    on_record: (cells: string[]) => {
      if (delimiter !== "|" || !isFrame(cells.join("|"))) table.row({ line }, cells);
      line += 1 + countLineBreaks(cells.join(""));
      return null;
    },
  });
  const ended = finished(parser.resume()).catch((error: Error & { code?: string }) => {
    if (!/^CSV_|^INVALID_/.test(error.code ?? "")) throw error;
    contents.errors.add({ line }, refuse("badQuote").refusal);
  });
  const bytes = Buffer.from(text.slice(layout.from));
  const feed = inSlices(slicesOf(bytes), ([slice, end]) => {
    if (parser.writable) parser.write(slice);
    options.onProgress?.(end, bytes.length);
  });
  await Promise.all([feed.then(() => parser.end()), ended]);
}
