import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A workbook. A text is a shared string, and `{ xml }` is a cell's own attributes and content. Style 1 is a date, 2 is `0000`. */
export function workbook(sheets: Record<string, (string | { xml: string })[][]>, more = {}) {
  const strings: string[] = [];
  const cell = (value, reference) =>
    value === ""
      ? ""
      : `<c r="${reference}" ${value.xml ?? `t="s"><v>${strings.push(`<si><t>${escaped(value)}</t></si>`) - 1}</v>`}</c>`;
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((each, j) => cell(each, "ABCDEFGH"[j] + (i + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`).join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ...more,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

/** A text in a legacy code page. Node.js only decodes those, so the table is made by decoding every byte and pair. */
export function encoded(text: string, encoding: string) {
  const decoder = new TextDecoder(encoding);
  const singles = Array.from({ length: 128 }, (_, i) => [0x80 + i]);
  const pairs = singles.flatMap(([lead]) => Array.from({ length: 191 }, (_, i) => [lead, 0x40 + i]));
  const table = new Map([...pairs, ...singles].map((bytes) => [decoder.decode(Uint8Array.from(bytes)), bytes]));
  return Buffer.from([...text].flatMap((each) => (each < "\x80" ? each.charCodeAt(0) : table.get(each))));
}

/** A text as Chinese Excel saves it. */
export const gbk = (text: string) => encoded(text, "gbk");

/** One of the workbooks that LibreOffice Calc saved. */
export const savedByCalc = (name: string) => readFileSync(`e2e/fixtures/workbooks/${name}.xlsx`);
