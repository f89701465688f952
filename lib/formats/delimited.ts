import { finished } from "node:stream/promises";
import { parse } from "csv-parse";
import type { Contents, ReadOptions, TableChoices } from "./contents";
import { knownHeaderIn, MAX_COLUMNS, TITLE_ROWS } from "./header";
import { refuse } from "./reasons";
import { isFrame } from "./session";
import { requireChosenColumns, TableReader } from "./table";
import { inSlices } from "@/lib/slices";
import { countLineBreaks, linesOf, slicesOf } from "./pieces";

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

function firstLines(text: string, { header = 0 }: TableChoices) {
  const lines: { text: string; line: number; from: number }[] = [];
  for (const each of linesOf(text.slice(0, LONGEST_ROW))) {
    if (each.line < header || /^[\s,;]*$/.test(each.text)) continue;
    if (lines.push(each) > TITLE_ROWS) break;
  }
  return lines;
}

/** The layout of a table whose header is known. Titles are not parsed, so a stray quote in one does no harm. */
export function findLayout(text: string, choices: TableChoices): Layout | undefined {
  const lines = firstLines(text, choices);
  const [first] = lines;
  if (first && /^\s*root\.[^,;\t]*$/i.test(first.text)) return { ...first, delimiter: "\t", bare: true };
  const layouts = DELIMITERS.flatMap((delimiter) => {
    const rows = lines.map((each) => each.text.split(delimiter, MAX_COLUMNS));
    const found = lines[knownHeaderIn(rows, choices)];
    return found ? { ...found, delimiter } : [];
  });
  const [layout] = layouts.sort((a, b) => a.line - b.line);
  return layout && first && choices.header !== undefined ? { ...first, delimiter: layout.delimiter } : layout;
}

/** The layout of any other table: its delimiter is the one that most lines have, outside quotes. */
export function guessLayout(text: string, choices: TableChoices): Layout | undefined {
  const lines = firstLines(text, choices);
  const unquoted = lines.map((each) => each.text.replace(/"[^"]*"/g, ""));
  const countOf = (delimiter: string): number => unquoted.filter((each) => each.includes(delimiter)).length;
  // A tab or semicolon on every line is rarely part of a value, as a comma often is.
  const [delimiter = ","] = ["\t", ";", ...DELIMITERS].sort((a, b) => countOf(b) - countOf(a));
  const [first] = lines;
  return first && countOf(delimiter) > (choices.header === 0 ? 0 : 1) ? { ...first, delimiter } : undefined;
}

/** Reads CSV, TSV and their relatives, from the header on. */
export async function readDelimited(text: string, contents: Contents, options: ReadOptions): Promise<void> {
  const layout = findLayout(text, options) ?? guessLayout(text, options);
  if (!layout) throw refuse("noHeader");
  const { delimiter } = layout;
  const table = new TableReader(contents, layout.bare ? { ...options, header: undefined } : options);
  if (layout.bare) table.row({ line: 0, cells: ["Timeseries"] });

  let { line } = layout;
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    max_record_size: LONGEST_ROW,
    on_record: (cells: string[]) => {
      const isRow = !(delimiter === "|" && isFrame(cells.join("|"))) && !(line === 1 && cells[0] === "sep=");
      if (isRow) table.row({ line, cells, mayShift: delimiter !== "\t" });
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
  const found = table.end();
  requireChosenColumns([table], contents, options);
  if (!found) throw refuse("noHeader");
}
