import { expect, test } from "vitest";
import { simulate } from "@/lib/services/access/simulate";
import { editorViews } from "@/lib/services/editor/views";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

test("the tree, its search and the branches around a hole come from the server's own schema", async () => {
  const iotdb = await emptyIotdb();
  for (const series of ["wf01.wt01.status", "wf01.wt01.power", "wf01.total", "`wf-2`.wt01.status"]) {
    await iotdb.sql(`CREATE TIMESERIES root.ln.${series} WITH DATATYPE=FLOAT`);
  }
  const root = await (await openConnected(iotdb)).as("root");
  const { branchesAround, searchPaths, treeChildren, treeNode } = editorViews;

  expect((await treeChildren(root, { parent: "root" })).nodes).toMatchObject([{ path: "root.ln", isDatabase: true }]);
  expect(await treeNode(root, { path: "root.ln.wf01.total" })).toMatchObject({ isSeries: true, hasChildren: false });
  expect((await searchPaths(root, { search: "pow" })).series).toEqual(["root.ln.wf01.wt01.power"]);
  expect((await branchesAround(root, { wide: "root.ln.**", hole: "root.ln.wf01.wt01.status" })).paths).toEqual([
    "root.ln.`wf-2`.**",
    "root.ln.wf01.total",
    "root.ln.wf01.wt01.power",
  ]);
});

test("a query finds a series by the alias that it has on the server", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql("CREATE TIMESERIES root.ln.d1.s1(temp) WITH DATATYPE=FLOAT");
  const root = await (await openConnected(iotdb)).as("root");
  const { reading } = await simulate(root, { user: "root", sql: "SELECT temp FROM root.ln.d1" });
  expect(reading.visible).toEqual(["root.ln.d1.s1"]);
});
