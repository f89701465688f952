import { expect, test } from "vitest";
import { openInstallation } from "@/e2e/support/installation";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { narrowing, outcomeOf, stage } from "@/lib/core/plan/staging";
import { replaceCatalog } from "../catalog/catalog";
import { editorViews } from "./views";

const { branchesAround, searchPaths, treeChildren, treeNode } = editorViews;

const SERIES = [
  "root.ln.wf01.wt01.power",
  "root.ln.wf01.wt01.status",
  "root.ln.wf01.wt02.status",
  "root.ln.wf01.total",
  "root.ln.wf02.wt01.status",
  "root.ln.`wf-3`.wt01.status",
  "root.sg.wf03.wt01.status",
];

async function withSeries(series = SERIES) {
  const installation = await openInstallation();
  await replaceCatalog(await installation.as("root"), { databases: ["root.ln"], series, templates: [] }, "api");
  await installation.run(["anna", "boris"].map((user) => ({ type: "createUser", user, password: null })));
  return installation;
}

test("a viewer learns of no node beyond their own parts and the way down to them", async () => {
  const { as, sql } = await withSeries();
  await sql("GRANT READ_DATA ON root.ln.wf02.**, root.ln.wf01.wt01.status, root.ln.wf01 TO USER anna");
  const [anna, boris] = [await as("anna"), await as("boris")];
  const children = async (who, parent) => (await treeChildren(who, { parent })).nodes.map(({ path }) => path);
  const found = async (who, search) => (await searchPaths(who, { search })).paths;

  expect(await children(anna, "root")).toEqual(["root.ln"]);
  expect(await children(anna, "root.ln.wf01")).toEqual(["root.ln.wf01.wt01"]);
  expect(await children(anna, "root.ln.wf02.wt01")).toEqual(["root.ln.wf02.wt01.status"]);
  expect(await children(anna, "root.sg")).toEqual([]);
  expect(await found(anna, "STAT")).toEqual(["root.ln.wf01.wt01.status", "root.ln.wf02.wt01.status"]);
  expect(await found(anna, "root.ln.")).toEqual(["root.ln.wf01", "root.ln.wf02"]);
  expect(await treeNode(anna, { path: "root.ln.wf01.total" })).toBeNull();
  expect((await branchesAround(anna, { wide: "root.**", hole: "root.ln.wf02.**" })).paths).toEqual(["root.ln.wf01.**"]);
  expect([await children(boris, "root"), await found(boris, "w"), await found(boris, "root.")]).toEqual([[], [], []]);
});

test("a search completes a path as it is typed, and is silent about one that is not", async () => {
  const root = await (await withSeries()).as("root");
  const found = async (search) => (await searchPaths(root, { search })).paths;
  expect(await searchPaths(root, { search: "root.ln.wf01." })).toEqual({
    paths: ["root.ln.wf01.total", "root.ln.wf01.wt01", "root.ln.wf01.wt02"],
    series: ["root.ln.wf01.total"],
  });
  expect(await found(" ROOT ")).toEqual(["root.ln", "root.sg"]);
  expect(await found("root.ln.wf")).toEqual(["root.ln.wf01", "root.ln.wf02", "root.ln.`wf-3`"]);
  expect(await found("root.ln.`wf-")).toEqual(["root.ln.`wf-3`"]);
  expect(await found("root.ln.`wf-3`.")).toEqual(["root.ln.`wf-3`.wt01"]);
  for (const text of ["", "root..", "root.*.w", "root.ln.`x", "a\nb"]) expect(await found(text)).toEqual([]);
});

test("replacing a wide grant takes away the hole and nothing else, and keeps the option", async () => {
  const holder = { kind: "user", name: "anna" };
  const { as, sql, run, allowed } = await withSeries();
  for (const [hole, lost] of [
    ["root.ln.wf01.wt01.status", ["root.ln.wf01.wt01.status"]],
    ["root.ln.wf01.**", SERIES.slice(0, 4)],
    ["root.ln.wf01", []],
  ]) {
    await sql("GRANT READ_DATA ON root.** TO USER anna WITH GRANT OPTION");
    const root = await as("root");
    const [{ state }, anna] = [root, root.state.requireUser("anna")];
    const { paths } = await branchesAround(root, { wide: "root.**", hole });
    const wishes = narrowing(outcomeOf(state, holder, new Map()).draft, anna.grants.get("READ_DATA", "root.**"), paths);
    await run(outcomeOf(state, holder, stage(state, holder, new Map(), wishes)).commands);

    const kept = await Promise.all(SERIES.map((path) => allowed("anna", "READ_DATA", path)));
    expect(SERIES.filter((_, i) => !kept[i])).toEqual(lost);
    expect(grantsHeldBy(state, anna, root.now).filter(({ grantOption }) => !grantOption)).toEqual([]);
    await sql("REVOKE READ_DATA ON root.** FROM USER anna");
  }
});

test("children come in pages, but the branches around a hole are all of them, or counted", async () => {
  const under = (node, length) => Array.from({ length }, (_, i) => `${node}.s${1000 + i}`);
  const root = await (await withSeries([...under("root.ln.some", 250), ...under("root.ln.many", 600)])).as("root");
  const last = await treeChildren(root, { parent: "root.ln.some", page: 3 });
  expect([last.nodes.length, last.nodes[0].path, last.more]).toEqual([50, "root.ln.some.s1200", 0]);
  expect((await branchesAround(root, { wide: "root.ln.**", hole: "root.ln.some.s1000" })).paths).toHaveLength(250);
  expect(await branchesAround(root, { wide: "root.ln.**", hole: "root.ln.many.s1000" })).toMatchObject({
    paths: null,
    count: 600,
  });
});
