import { refusalIn } from "@/lib/core/model/refusal";
import { unpack, walkXml, type Attributes } from "./archive";
import type { Contents, ReadOptions } from "./contents";
import { fromSerial } from "./dates";
import { WHOLE_FILE } from "./notes";
import { refuse, warning } from "./reasons";
import { TableReader } from "./table";
import { LONGEST_VALUE } from "./words";

type Parts = ReadonlyMap<string, Uint8Array>;

interface Workbook {
  readonly sheets: readonly { name: string; hidden: boolean; part: string }[];
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formats: readonly string[];
  /** What to add to a date's number: old Macs count from 1904. */
  readonly epoch: number;
}

const MAX_COLUMNS = 256;
const LAST_SERIAL = 2_958_465;

/** The built-in formats that show a date, the East Asian ones among them. */
const isDateFormat = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

async function readStrings(parts: Parts): Promise<string[]> {
  const strings: string[] = [];
  let runs = "";
  await walkXml(parts.get("xl/sharedstrings.xml"), {
    close: (name, text, parent) => {
      // An rPh is a reading aid above the text, not part of it.
      if (name === "t" && parent !== "rPh") runs += text;
      if (name !== "si") return;
      strings.push(unescaped(runs.trim().slice(0, LONGEST_VALUE)));
      runs = "";
    },
  });
  return strings;
}

async function readFormats(parts: Parts): Promise<string[]> {
  const own = new Map<string | undefined, string>();
  const formats: string[] = [];
  await walkXml(parts.get("xl/styles.xml"), {
    open: (name, { numFmtId, formatCode = "" }, parent) => {
      if (name === "numFmt") own.set(numFmtId, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      if (parent === "cellXfs") formats.push(own.get(numFmtId) ?? (isDateFormat(Number(numFmtId)) ? "ymd" : ""));
    },
  });
  return formats;
}

async function readWorkbook(parts: Parts): Promise<Workbook> {
  const targets = new Map<string | undefined, string>();
  await walkXml(parts.get("xl/_rels/workbook.xml.rels"), {
    open: (_, { Id, Target = "" }) => targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: Workbook["sheets"][number][] = [];
  let epoch = 0;
  await walkXml(parts.get("xl/workbook.xml"), {
    open: (name, attributes) => {
      if (name === "workbookPr" && /^(?:1|true)$/.test(attributes.date1904 ?? "")) epoch = 1462;
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const hidden = /hidden/i.test(attributes.state ?? "");
      sheets.push({ name: attributes.name ?? "", hidden, part: targets.get(id)?.toLowerCase() ?? "" });
    },
  });
  const distinct = new Set(sheets.map(({ part }) => parts.has(part) && part));
  if (sheets.length === 0 || distinct.has(false) || distinct.size < sheets.length) throw refuse("brokenWorkbook");
  return { sheets, epoch, strings: await readStrings(parts), formats: await readFormats(parts) };
}

/** A cell as the spreadsheet shows it, as far as that matters: 12 in the format 0000 is the name 0012. */
function cellText({ strings, formats, epoch }: Workbook, { t: type = "n", s: style = "0" }: Attributes, value: string) {
  if (value === "") return "";
  if (type === "s") return strings[Number(value)] ?? "";
  if (type === "b") return String(value === "1");
  if (type !== "n") return unescaped(value);
  const [format = "", number] = [formats[Number(style)], Number(value)];
  if (/[yd]/i.test(format) && number >= 0 && number + epoch < LAST_SERIAL + 1) return fromSerial(number + epoch);
  return Number.isSafeInteger(number) ? String(number).padStart(/^0+$/.test(format) ? format.length : 0, "0") : value;
}

const columnIn = (reference: string): number =>
  [...reference.replace(/\d+/, "")].reduce((column, letter) => column * 26 + parseInt(letter, 36) - 9, 0) - 1;

async function readSheets(bytes: Uint8Array, contents: Contents, options: ReadOptions): Promise<void> {
  const parts = await unpack(bytes);
  const workbook = await readWorkbook(parts);
  let found = false;
  for (const { name: title, hidden, part } of workbook.sheets) {
    const table = new TableReader(contents, options);
    const sheet = workbook.sheets.length > 1 ? title : undefined;
    let [line, column, value, filled] = [0, -1, "", false];
    let cells: string[] = [];
    let cell: Attributes = {};
    await walkXml(parts.get(part), {
      onProgress: options.onProgress,
      open: (name, attributes) => {
        if (name === "row") [line, column, cells] = [Number(attributes.r) || line + 1, -1, []];
        if (name === "c") [cell, value, column] = [attributes, "", attributes.r ? columnIn(attributes.r) : column + 1];
      },
      close: (name, text, parent) => {
        if (name === "v" || (name === "t" && parent !== "rPh")) value += text;
        if (name === "c" && value !== "" && column < MAX_COLUMNS) cells[column] = cellText(workbook, cell, value);
        if (name !== "row" || cells.length === 0) return;
        filled = true;
        if (!hidden) table.row({ line, sheet }, cells);
      },
    });
    found ||= table.hasHeader;
    if (filled && !table.hasHeader) contents.warnings.add(WHOLE_FILE, warning("ignoredSheet", { sheet: title }));
  }
  if (!found) throw refuse("noHeader");
}

/** Reads every visible sheet that has a known header. */
export async function readXlsx(bytes: Uint8Array, contents: Contents, options: ReadOptions): Promise<void> {
  try {
    await readSheets(bytes, contents, options);
  } catch (error) {
    // Neither library has a kind of error of its own by which damage could be told.
    throw refusalIn(error) ? error : refuse("brokenWorkbook");
  }
}
