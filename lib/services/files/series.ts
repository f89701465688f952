import type { CatalogContents } from "@/lib/core/model/catalog";
import { EVERYTHING, parentOf, parsePath, type Path } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import type { Contents } from "@/lib/formats/contents";
import { inSlices } from "@/lib/slices";
import { parseCatalogPath, requireMayWriteCatalog } from "../catalog/catalog";
import type { Caller } from "@/lib/runtime/caller";
import { tableContents } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";
import { isInSchema } from "@/lib/core/simulation/tables";

/** What cannot be a node is no alias that a query could use, and no reason to refuse its series. */
function aliasOf(series: Path, name: string | undefined): Path | undefined {
  const alias = name ? attempt(() => parseCatalogPath(`${parentOf(series)}.${name}`)) : undefined;
  return alias?.ok ? alias.value : undefined;
}

/** The aliases of series that the catalogue has already. The others come with their series. */
export function aliasesAlone({ series, aliases = [] }: CatalogContents): Path[] {
  const fresh = new Set(aliases.length > 0 ? series : []);
  return aliases.flatMap(([alias, path]) => (fresh.has(path) ? [] : alias));
}

/** The series, tables and databases of a file that the catalogue lacks. What is wrong with them joins the file's errors. */
export async function newInCatalog(caller: Caller, { series, errors }: Contents): Promise<CatalogContents> {
  const fresh = { series: new Set<Path>(), databases: new Set<Path>() };
  const views = new Map<Path, Path>();
  const aliases = new Map<Path, Path>();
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
        const alias = path && aliasOf(path, row.alias);
        if (alias && ![...catalog.aliased(alias)].includes(path)) aliases.set(alias, path);
        if (database && !catalog.get(database)?.isDatabase) fresh.databases.add(database);
      }),
    );
  }
  return {
    series: [...fresh.series],
    databases: [...fresh.databases],
    aliases: [...aliases],
    templates: [],
    views: [...views],
  };
}
