import fc from "fast-check";
import { expect, test } from "vitest";
import { anyPath, nodeName } from "@/e2e/support/arbitraries";
import {
  childOf,
  coveringKeys,
  coveringPaths,
  covers,
  enclosingOf,
  keyOf,
  nodesOf,
  parsePath,
  quoteNode,
  ROOT,
  unquoteNode,
} from "./path";
import { attempt } from "./refusal";

test.each([
  ["ROOT.a.**", "root.a.**"],
  ["  root . a .b ", "root.a.b"],
  ["root.`abc`.`汉字`", "root.abc.汉字"],
  ["root.`a``b`.`a.b`", "root.`a``b`.`a.b`"],
  ["root.1d.`1d`.`1L`.`0x1F`.`1e3`.`1a`", "root.1d.`1d`.`1L`.`0x1F`.`1e3`.1a"],
  ["root.`Time`.`root`.`times`", "root.`Time`.`root`.times"],
  ["root.` a `", "root.` a `"],
])("%j is spelled %s", (typed, spelled) => {
  expect(parsePath(typed)).toBe(spelled);
});

test.each([
  ["", "pathEmpty", {}],
  ["ln.wf01", "pathStart", {}],
  ["rootx.a", "pathStart", {}],
  ["root.a.", "pathEmptyNode", {}],
  ["root.``", "pathEmptyNode", {}],
  ["root.`a", "pathUnclosedQuote", {}],
  ["root.wf-01.**", "pathNeedsQuotes", { node: "wf-01", suggestion: "root.`wf-01`.**" }],
  ["root.a b", "pathNeedsQuotes", { suggestion: "root.`a b`" }],
  ["root.123.TIME", "pathNeedsQuotes", { suggestion: "root.`123`.`TIME`" }],
  ["root.ſ", "pathNeedsQuotes", {}],
  ["root。ln", "fullWidth", { typed: "。", meant: "." }],
  ["root.ln.＊＊", "fullWidth", { typed: "＊", meant: "*" }],
  ["root.`a\nb`", "pathControlCharacter", {}],
  ["root.`\ud800`", "pathControlCharacter", {}],
  [`root${".a".repeat(64)}`, "pathTooDeep", { limit: 64 }],
  [`root.${"a".repeat(800)}`, "pathTooLong", { limit: 800 }],
])("%j is refused: %s", (typed, reason, values) => {
  expect(attempt(() => parsePath(typed)).refusal).toMatchObject({
    key: `core.refusal.${reason}`,
    field: "path",
    values,
  });
});

test.each([
  ["root.a.**", "root.a.b", true],
  ["root.a.**", "root.a.**", true],
  ["root.a.**", "root.a.*.s1", true],
  ["root.a.**", "root.a", false],
  ["root.a.**", "root.ab.s1", false],
  ["root.a.**", "root.*.s1", false],
  ["root.a", "root.a.b", false],
  ["root.`*`", "root.*", false],
  ["root.`**`", "root.a", false],
  ["root.`a-`.**", "root.`a-``.b`", false],
])("%s covers %s: %s", (granted, path, covered) => {
  expect(covers(parsePath(granted), parsePath(path))).toBe(covered);
});

test("any names make a path that reads back as those names", () => {
  fc.assert(
    fc.property(fc.array(nodeName, { maxLength: 6 }), (names) => {
      const path = names.map(quoteNode).reduce(childOf, ROOT);
      expect(parsePath(path)).toBe(path);
      expect(nodesOf(path).slice(1).map(unquoteNode)).toEqual(names);
    }),
    { numRuns: 1000 },
  );
});

test("coverage by text, by key and node by node are the same", () => {
  fc.assert(
    fc.property(anyPath, anyPath, (pattern, path) => {
      const granted = enclosingOf(pattern);
      const [wide, nodes] = [nodesOf(granted), nodesOf(path)];
      const byNodes =
        wide.at(-1) === "**"
          ? nodes.length >= wide.length && wide.slice(0, -1).every((node, i) => node === nodes[i])
          : granted === path;
      expect(covers(granted, path)).toBe(byNodes);
      expect(coveringKeys(path).includes(keyOf(granted))).toBe(byNodes);
      expect(coveringPaths(path).includes(granted)).toBe(byNodes);
    }),
    { numRuns: 3000 },
  );
});

test("any text gives a refusal, or a path that is already in its one spelling, however it is read", () => {
  const bits = fc.constantFrom(
    ".",
    ".",
    "`",
    "*",
    "**",
    " ",
    "a",
    "B",
    "1",
    "e",
    "d",
    "time",
    "root",
    "-",
    "汉",
    "。",
    "　",
    "\t",
    "\0",
  );
  fc.assert(
    fc.property(fc.array(bits, { maxLength: 12 }), (parts) => {
      const text = `root.${parts.join("")}`;
      const path = attempt(() => parsePath(text));
      expect(path.ok ? parsePath(path.value) : path.refusal.code).toBe(path.ok ? path.value : 700);
      // A leading space keeps it off the fast path.
      expect(attempt(() => parsePath(` ${text}`)).value).toBe(path.value);
    }),
    { numRuns: 5000 },
  );
});
