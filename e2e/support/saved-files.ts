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

/** A text as Chinese Excel saves it. Node.js only decodes GBK, so the table is made by decoding every pair. */
export function gbk(text: string) {
  const pairs = Array.from({ length: 87 * 94 }, (_, i) => [0xa1 + Math.floor(i / 94), 0xa1 + (i % 94)]);
  const decoder = new TextDecoder("gbk");
  const table = new Map(pairs.map((pair) => [decoder.decode(Uint8Array.from(pair)), pair]));
  return Buffer.from([...text].flatMap((character) => table.get(character) ?? character.charCodeAt(0)));
}
