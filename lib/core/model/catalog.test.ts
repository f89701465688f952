import fc from "fast-check";
import { expect, test } from "vitest";
import { Catalog, grantablesOf, matches } from "./catalog";
import { covers, lineageOf, nodesOf, subtreeOf } from "./path";

const SERIES = ["root.ln.wf01.status", "root.ln.wf01.Power", "root.ln.`a.b`.power", "root.sg.horsepower"];
const catalog = new Catalog().add({ databases: ["root.ln", "root.bare"], series: SERIES });

const node = fc.constantFrom("a", "ab", "ba", "aBa", "`a.b`");
const pathOf = (nodes) => fc.array(nodes, { minLength: 1, maxLength: 3 }).map((each) => ["root", ...each].join("."));
const paths = fc.array(pathOf(node), { maxLength: 12 });

test("children come in order, and a node says what can be granted for it", () => {
  expect(catalog.childNames("root.ln")).toEqual(["`a.b`", "wf01"]);
  expect(catalog.childNames("root.nowhere")).toEqual([]);
  expect(["root.ln", "root.bare", SERIES[0]].flatMap((path) => grantablesOf(catalog.get(path)))).toEqual([
    "root.ln.**",
    "root.bare.**",
    SERIES[0],
  ]);
});

test("a search ignores case, puts names that start with the text first, and sees what was added since", () => {
  const growing = new Catalog().add({ series: SERIES });
  expect([...growing.search("POW")]).toEqual([SERIES[1], SERIES[2], SERIES[3]]);
  expect([...growing.search("pow", "root.sg")]).toEqual([SERIES[3]]);
  growing.add({ series: ["root.sg.manpower"] });
  expect([...growing.search("pow", "root.sg")]).toEqual([SERIES[3], "root.sg.manpower"]);
  expect([...growing.search("r\nln")]).toEqual([]);
});

test("a search finds what reading every node would", () => {
  fc.assert(
    fc.property(paths, fc.constantFrom("a", "B", "ba", ".", "x"), pathOf(node), (series, text, top) => {
      const all = [...new Set(series.flatMap(lineageOf))];
      const wanted = all.filter(
        (path) => covers(subtreeOf(top), path) && nodesOf(path).at(-1).toLowerCase().includes(text.toLowerCase()),
      );
      expect([...new Catalog().add({ series }).search(text, top)].sort()).toEqual(wanted.sort());
    }),
  );
});

test.each([
  ["root.ln.**", "root.ln.a.b", true],
  ["root.ln.**", "root.ln", false],
  ["root.*.s1", "root.a.b.s1", false],
  ["root.**.s1", "root.a.b.s1", true],
  ["root.a*a", "root.a", false],
  ["root.w*0*", "root.wf01", true],
  ["root.`*`", "root.a", false],
])("the pattern %s selects %s: %s", (pattern, path, selected) => {
  expect(matches(pattern, path)).toBe(selected);
});

test("the series of a pattern are those that it matches", () => {
  fc.assert(
    fc.property(paths, pathOf(fc.oneof(node, fc.constantFrom("*", "**", "a*", "*a"))), (series, pattern) => {
      const wanted = [...new Set(series)].filter((path) => matches(pattern, path));
      expect([...new Catalog().add({ series }).series(pattern)].sort()).toEqual(wanted.sort());
    }),
  );
});
