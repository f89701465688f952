import { walkXml, type Attributes } from "./archive";
import { fromSerial } from "./dates";
import { refuse } from "./reasons";

type Parts = ReadonlyMap<string, Uint8Array>;

export interface Workbook {
  readonly sheets: readonly { name: string; hidden: boolean; part: string }[];
  readonly strings: readonly { text: string; struck: boolean }[];
  readonly styles: readonly { format: string; struck: boolean }[];
  /** Whether the program that wrote it left the formulas for a spreadsheet to work out. */
  readonly uncalculated: boolean;
  /** What to add to a date's number: old Macs count from 1904. */
  readonly epoch: number;
}

const LAST_SERIAL = 2_958_465;

/** The built-in formats that show a date, the East Asian ones among them. */
const isDateFormat = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const isOn = (flag = ""): boolean => flag === "1" || flag === "true";

export const isStrike = (name: string, { val = "1" }: Attributes): boolean => name === "strike" && isOn(val);

async function readStrings(parts: Parts): Promise<Workbook["strings"]> {
  const strings: Workbook["strings"][number][] = [];
  let [runs, struck] = ["", false];
  await walkXml(parts.get("xl/sharedstrings.xml"), {
    open: (name, attributes) => (struck ||= isStrike(name, attributes)),
    close: (name, text, parent) => {
      // An rPh is a reading aid above the text, not part of it.
      if (name === "t" && parent !== "rPh") runs += text;
      if (name !== "si") return;
      strings.push({ text: unescaped(runs.trim()), struck });
      [runs, struck] = ["", false];
    },
  });
  return strings;
}

async function readStyles(parts: Parts): Promise<Workbook["styles"]> {
  const own = new Map<string | undefined, string>();
  const struckFonts = new Set<number>();
  const styles: Workbook["styles"][number][] = [];
  let font = -1;
  await walkXml(parts.get("xl/styles.xml"), {
    open: (name, attributes, parent) => {
      const { numFmtId, fontId, formatCode = "" } = attributes;
      if (name === "numFmt") own.set(numFmtId, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      // The fonts of conditional formats come later, and are no style's.
      if (name === "font") font += 1;
      if (isStrike(name, attributes)) struckFonts.add(font);
      if (parent !== "cellXfs") return;
      const format = own.get(numFmtId) ?? (isDateFormat(Number(numFmtId)) ? "ymd" : "");
      styles.push({ format, struck: struckFonts.has(Number(fontId)) });
    },
  });
  return styles;
}

export async function readWorkbook(parts: Parts): Promise<Workbook> {
  const targets = new Map<string | undefined, string>();
  await walkXml(parts.get("xl/_rels/workbook.xml.rels"), {
    open: (_, { Id, Target = "" }) => targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: Workbook["sheets"][number][] = [];
  let [epoch, uncalculated] = [0, false];
  await walkXml(parts.get("xl/workbook.xml"), {
    open: (name, attributes) => {
      if (name === "workbookPr" && isOn(attributes.date1904)) epoch = 1462;
      if (name === "calcPr") uncalculated = isOn(attributes.fullCalcOnLoad);
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const hidden = /hidden/i.test(attributes.state ?? "");
      sheets.push({ name: attributes.name ?? "", hidden, part: targets.get(id)?.toLowerCase() ?? "" });
    },
  });
  const distinct = new Set(sheets.map(({ part }) => parts.has(part) && part));
  if (sheets.length === 0 || distinct.has(false) || distinct.size < sheets.length) throw refuse("brokenWorkbook");
  return { sheets, epoch, uncalculated, strings: await readStrings(parts), styles: await readStyles(parts) };
}

/** A cell as the spreadsheet shows it, as far as that matters: 12 in the format 0000 is the name 0012. */
export function cellText(
  { strings, styles, epoch }: Workbook,
  { t: type = "n", s: style = "0" }: Attributes,
  value: string,
) {
  if (value === "") return "";
  if (type === "s") return strings[Number(value)]?.text ?? "";
  if (type === "b") return String(value === "1");
  if (type !== "n") return unescaped(value);
  const [format = "", number] = [styles[Number(style)]?.format, Number(value)];
  if (/[yd]/i.test(format) && number >= 0 && number + epoch < LAST_SERIAL + 1) return fromSerial(number + epoch);
  return Number.isSafeInteger(number) ? String(number).padStart(/^0+$/.test(format) ? format.length : 0, "0") : value;
}
