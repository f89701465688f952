import type { CatalogContents } from "@/lib/core/model/catalog";
import { EVERYTHING, type Path } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import type { Contents } from "@/lib/formats/contents";
import { inSlices } from "@/lib/formats/slices";
import { parseCatalogPath, requireMayWriteCatalog } from "../catalog/catalog";
import type { Caller } from "@/lib/runtime/caller";

/** The series and databases of a file that the catalogue lacks. What is wrong with them joins the file's errors. */
export async function newInCatalog(caller: Caller, { series, errors }: Contents): Promise<CatalogContents> {
  const fresh = { series: new Set<Path>(), databases: new Set<Path>() };
  const [first] = series;
  const allowed = attempt(() => requireMayWriteCatalog(caller));
  if (first && !allowed.ok) errors.add(first, allowed.refusal);
  if (first && allowed.ok) {
    const catalog = await caller.runtime.backend.schema.matching([EVERYTHING]);
    await inSlices(series, (row) =>
      errors.at(row, () => {
        const path = row.path ? parseCatalogPath(row.path) : undefined;
        const database = row.database && row.database !== "null" ? parseCatalogPath(row.database) : undefined;
        if (path && !catalog.get(path)?.isSeries) fresh.series.add(path);
        if (database && !catalog.get(database)?.isDatabase) fresh.databases.add(database);
      }),
    );
  }
  return { series: [...fresh.series], databases: [...fresh.databases], templates: [] };
}
