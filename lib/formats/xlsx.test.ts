import { expect, test } from "vitest";
import { read, said } from "@/e2e/support/files";
import { savedByCalc, workbook } from "@/e2e/support/saved-files";

test("merged cells stand for every row that they span, under a header of two rows", async () => {
  expect(await said(savedByCalc("merged"))).toEqual([
    "GRANT ROLE crew TO temp_a until 2099-03-31",
    "GRANT ROLE crew TO temp_b until 2099-03-31",
    "GRANT ROLE crew TO anna",
    "GRANT ROLE crew TO bert",
    "GRANT READ_DATA ON root.a.** TO ROLE crew WITH GRANT OPTION",
    "GRANT WRITE_DATA ON root.b.**, root.c.** TO ROLE crew WITH GRANT OPTION",
    "Members:2 ignoredColumn",
    "Members:2 ignoredColumn",
    "Members:6 besideTable",
    "Members:9 remark",
  ]);
});

test("hidden, filtered and struck rows are left out, but an end date merged with one holds", async () => {
  expect(await said(savedByCalc("hidden"))).toEqual([
    "GRANT ROLE crew TO anna",
    "GRANT ROLE crew TO temp_a until 2099-03-31",
    "3 hiddenRow",
    "5 hiddenRow",
    "6 struckRow",
    "7 struckRow",
  ]);
});

test("a formula counts by its saved value, and one that failed is no empty cell", async () => {
  const { steps } = await read("", savedByCalc("formulas"));
  expect(steps.map(({ command }) => command.until)).toEqual([Date.parse("2099-03-31"), null]);
  expect(await said(savedByCalc("formulas"))).toEqual(["error 4 failedFormula"]);
});

test.each([
  ["until", "><f>B9+30</f><v/>", ["error 2 unsavedFormula"]],
  ["until", 't="str"><f>B9</f>', ["error 2 unsavedFormula"]],
  ["Frist", "><f>TODAY()+30</f>", ["error 2 unmappedDates", "1 ignoredColumn"]],
  ["No.", "><f>ROW()-1</f>", ["GRANT ROLE crew TO anna", "1 ignoredColumn"]],
])("under %s, the unsaved formula %s", async (header, xml, expected) => {
  const rows = [
    ["user", "role", header],
    ["anna", "crew", { xml }],
  ];
  expect(await said(workbook({ A: rows }))).toEqual(expected);
});

test("headers that nobody has listed are shown, and mapped by letter or by name", async () => {
  const file = savedByCalc("unlisted");
  const { sheets, tables } = await read("", file);
  expect(sheets).toEqual(["Hinweise", "Zugänge"]);
  expect(tables[1]).toMatchObject({ sheet: "Zugänge", header: 3, complete: false });
  expect(tables[1].rows[1]).toEqual(["2", "anna", "Leitwarte", "crew", ""]);

  const plan = ["GRANT ROLE crew TO temp_a until 2099-03-31", "GRANT ROLE crew TO anna"];
  const sheet = "Zugänge";
  expect(await said(file, { sheet, columns: "A:ignore,B:user,C:ignore,D:role,E:until" })).toEqual(plan);
  expect((await said(file, { columns: "kennung=user,Funktion=role,Befristet bis=until" })).slice(0, 2)).toEqual(plan);
  expect(await said(file, { sheet, columns: "B:user,D:role" })).toContain("error Zugänge:4 unmappedDates");
  expect(await said(file, { columns: "B:user,D:role,E:until" })).toContain("error 0 chooseSheet");
  expect(await said(file, { sheet, columns: "B:user,D:role,E:ignore,Ende:until" })).toContain("error 0 noSuchColumn");
  expect(await said(file, { sheet: "Other" })).toEqual(["error 0 noSuchSheet"]);
});

test("a workbook unpacks to no more than may be uploaded, and repeats no text without bound", async () => {
  const maxBytes = 2 ** 20;
  const padded = workbook({ A: [["user", "role"]] }, { "xl/big.xml": " ".repeat(maxBytes) });
  expect(await said(padded, { maxBytes })).toEqual(["error 0 unpackedTooLarge"]);
  const again = Array.from({ length: 200 }, () => [{ xml: 't="s"><v>0</v>' }]);
  expect(await said(workbook({ A: [["x".repeat(30_000)], ...again] }), { maxBytes })).toEqual([
    "error 0 unpackedTooLarge",
  ]);
});
