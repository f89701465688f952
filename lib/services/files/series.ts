import type { CatalogContents } from "@/lib/core/model/catalog";
import { EVERYTHING, parsePath, type Path } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import type { Contents } from "@/lib/formats/contents";
import { inSlices } from "@/lib/formats/slices";
import { parseCatalogPath, requireMayWriteCatalog } from "../catalog/catalog";
import type { Caller } from "@/lib/runtime/caller";
import { tableContents } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";
import { isInSchema } from "@/lib/core/simulation/tables";

/** The series, tables and databases of a file that the catalogue lacks. What is wrong with them joins the file's errors. */
export async function newInCatalog(caller: Caller, { series, errors }: Contents): Promise<CatalogContents> {
  const fresh = { series: new Set<Path>(), databases: new Set<Path>() };
  const views = new Map<Path, Path>();
  const [first] = series;
  const allowed = attempt(() => requireMayWriteCatalog(caller));
  if (first && !allowed.ok) errors.add(first, allowed.refusal);
  if (first && allowed.ok) {
    const catalog = await caller.runtime.backend.schema.matching([EVERYTHING]);
    const tables = await caller.runtime.backend.schema.tables();
    const addTable = ({ database, table, view }: Contents["series"][number]): void => {
      requireTables(caller.state.vocabulary);
      const listed = tableContents([{ database, table: table || undefined, view: view ? parsePath(view) : undefined }]);
      if (listed.databases.some(isInSchema)) return;
      for (const [scope, pattern] of listed.views ?? [])
        if (tables.views.get(scope) !== pattern) views.set(scope, pattern);
      for (const scope of listed.series) if (!tables.get(scope) || views.has(scope)) fresh.series.add(scope);
      for (const node of listed.databases) if (!tables.get(node)) fresh.databases.add(node);
    };
    await inSlices(series, (row) =>
      errors.at(row, () => {
        if (row.table !== undefined) return addTable(row);
        const path = row.path ? parseCatalogPath(row.path) : undefined;
        const database = row.database && row.database !== "null" ? parseCatalogPath(row.database) : undefined;
        if (path && !catalog.get(path)?.isSeries) fresh.series.add(path);
        if (database && !catalog.get(database)?.isDatabase) fresh.databases.add(database);
      }),
    );
  }
  return { series: [...fresh.series], databases: [...fresh.databases], templates: [], views: [...views] };
}
