import fc from "fast-check";
import { expect, test } from "vitest";
import { brief, read } from "@/e2e/support/files";
import { gbk, workbook } from "@/e2e/support/saved-files";
import { csvChunks, toCsv, unguard } from "./csv";

const commandsIn = async (name, file) => {
  const { steps, errors } = await read(name, file);
  expect(brief(errors)).toEqual([]);
  return steps.map(({ command }) => command);
};

const CLEAN = "user,role,until\n0012,crew,2027-03-31\nanna,crew,\n";
const MEMBERS = [
  { type: "addMember", user: "0012", role: "crew", until: Date.parse("2027-03-31") },
  { type: "addMember", user: "anna", role: "crew", until: null },
];

test.each([
  ["clean", CLEAN],
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["UTF-16", Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["UTF-16 without a mark, big-endian", Buffer.from(CLEAN, "utf16le").swap16()],
  ["GBK, a title and Chinese headers", gbk("三月名单\r\n用户,角色,到期\r\n0012,crew,2027年3月31日\r\nanna,crew,\r\n")],
  ["a Western title", Buffer.from(`Équipe révisée\n${CLEAN}`, "latin1")],
  ["CR alone", CLEAN.replaceAll("\n", "\r")],
  ["semicolons after sep=", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["a title with a stray quote, and empty rows", `"Staff, 5" list\n,,\n\n${CLEAN.replaceAll("\n", "\n,,\n\n")}`],
  [
    "other columns, order, case and spaces",
    ' Until , "ROLE" ,Note, User \n31.03.2027 , crew,"a\nb", ="0012"\n,crew,, anna\u00A0',
  ],
  ["a box", "+--+\n|user|role|until|\n+--+\n|0012|crew|2027/3/31|\n|anna|crew||\n+--+\nTotal line number = 2"],
  [
    "a workbook",
    workbook({
      Staff: [
        ["Staff"],
        [],
        ["user", "role", "until"],
        [{ xml: 's="2"><v>12</v>' }, "crew", { xml: 's="1"><v>46477</v>' }],
        [{ xml: 't="inlineStr"><is><r><t>an</t></r><r><t>na</t></r><rPh><t>x</t></rPh></is>' }, "crew"],
      ],
    }),
  ],
])("a table with %s reads as the clean one, whatever its ending", async (_, file) => {
  for (const name of ["a.csv", "a.txt"]) expect(await commandsIn(name, file)).toEqual(MEMBERS);
});

test("a row is a grant to a user or a role, or a membership", async () => {
  const file =
    "role,user,privilege,path,Grant Option\ncrew,,read_data；WRITE,root.a.**,是\n,anna,MAINTAIN,,\ncrew,anna,,,";
  expect(await commandsIn("a.csv", file)).toMatchObject([
    {
      holder: { kind: "role", name: "crew" },
      privileges: ["read_data", "WRITE"],
      paths: ["root.a.**"],
      grantOption: true,
    },
    { holder: { kind: "user", name: "anna" }, paths: ["root.**"], grantOption: false },
    { type: "addMember" },
  ]);
});

test("every bad row is reported with its line in the file", async () => {
  const file =
    'Title\nuser,role,until,untill\n"an\nna",crew\nanna,\n\nanna,crew,03/04/2027\nanna,crew,,,x\nuser,role,until\n"anna,crew\n';
  const { errors, warnings } = await read("a.csv", file);
  expect(brief(errors)).toEqual(["5 emptyCell", "7 ambiguousDate", "8 extraCells", "10 badQuote"]);
  expect(brief(warnings)).toEqual(["2 ignoredColumn", "9 repeatedHeader"]);
});

test("a path is never granted garbled", async () => {
  const file = Buffer.from("user,privilege,path\nanna,READ,root.`Séchoir`\n", "latin1");
  expect(brief((await read("a.csv", file)).errors)).toEqual(["2 unknownEncoding"]);
});

test("series come from SHOW TIMESERIES, or one to a line", async () => {
  const shown = await read("a.csv", "Timeseries,Alias,Database\nroot.a.s1,null,root.a\n");
  expect(shown.series).toEqual([{ line: 2, path: "root.a.s1", database: "root.a" }]);
  expect((await read("a.txt", "\nroot.a.s1\nroot.a.s2")).series.map(({ line }) => line)).toEqual([2, 3]);
});

test("every sheet with a header is read, and errors name their sheet", async () => {
  const file = workbook({
    Notes: [["hello"]],
    A: [
      ["user", "role"],
      ["anna", "crew"],
    ],
    B: [["用户", "角色"], ["anna"]],
  });
  const { steps, errors, warnings } = await read("a.xlsx", file);
  expect([steps.length, brief(errors), brief(warnings)]).toEqual([1, ["B:2 emptyCell"], ["0 ignoredSheet"]]);
});

test("a workbook that is too large, lies about its size, is too deep or is cut short is refused", async () => {
  const sheets = { A: [["user", "role"]] };
  const large = Buffer.from(workbook(sheets, { "xl/big.xml": " ".repeat(65 * 2 ** 20) }));
  const liar = Buffer.from(large);
  liar.writeUInt32LE(10, liar.lastIndexOf("PK\x01\x02") + 24);
  const deep = workbook(sheets, { "xl/styles.xml": "<a>".repeat(100) });
  const reasons = [];
  for (const file of [large, liar, deep, deep.subarray(0, 300)])
    reasons.push(...brief((await read("a.xlsx", file)).errors));
  expect(reasons).toEqual(["0 unpackedTooLarge", "0 unpackedTooLarge", "0 tooDeep", "0 brokenWorkbook"]);
});

test("no cell that is written is a formula, and each can be had back", async () => {
  expect(toCsv([["=1+2", "+1", "-a", "@a", "'=a", "a,b", 1, true, null]])).toBe(
    `\uFEFF'=1+2,'+1,'-a,'@a,''=a,"a,b",1,true,\r\n`,
  );
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."'=+-@a") }), (cell) => {
      expect(unguard(toCsv([["a", cell]]).slice(3, -2))).toBe(cell);
    }),
  );
  const rows = Array.from({ length: 2500 }, (_, i) => [i]);
  let streamed = "";
  for await (const chunk of csvChunks(rows)) streamed += chunk;
  expect(streamed).toBe(toCsv(rows));
});
