import { expect, test } from "vitest";
import { pinsOf, rowsOf } from "./rows";

const node = (path, isSeries = false) => ({ path, isSeries, isDatabase: false, hasChildren: !isSeries });
const branch = (nodes, more = {}) => ({ nodes, more: 0, isWhole: true, isLoading: false, refusal: undefined, ...more });
const outline = (granted, branches) =>
  rowsOf(pinsOf(granted, []), new Map(Object.entries(branches))).map((row) =>
    row.kind === "path" ? `${row.depth} ${row.path} ${row.look} ${row.grantsBelow}` : `${row.depth} (${row.kind})`,
  );

test("granted paths stand among the catalogue's nodes, and an inner node alone under its subtree", () => {
  expect(
    outline(["root.a.**", "root.b", "root.b.s", "root.c.d.**", "root.c.d.**"], {
      root: branch([node("root.b"), node("root.c")]),
      "root.b": branch([node("root.b.s", true)]),
    }),
  ).toEqual([
    "0 root.** branch 5",
    "1 root.a.** missing 0",
    "1 root.b.** branch 2",
    "2 root.b alone 0",
    "2 root.b.s series 0",
    "1 root.c.** branch 2",
  ]);
});

test.each([
  ["loading", { isLoading: true }],
  ["refused", { refusal: { code: 503 } }],
  ["more", { more: 7 }],
])("granted paths show, and are not called missing, while the rest is %s", (kind, state) => {
  expect(outline(["root.a"], { root: branch([], { ...state, isWhole: false }) })).toEqual([
    "0 root.** branch 1",
    "1 root.a series 0",
    `1 (${kind})`,
  ]);
});
