import { z } from "zod";
import { requireAdmin } from "@/lib/core/rules/authority";
import type { CatalogContents } from "@/lib/core/model/catalog";
import { isPattern, parsePath, ROOT, type Path } from "@/lib/core/model/path";
import { writeCatalog } from "@/lib/store/catalog";
import type { Origin } from "@/lib/store/journal";
import { nameInput } from "@/lib/runtime/input";
import { refuse } from "@/lib/runtime/reasons";
import type { Transaction } from "@/lib/runtime/ledger";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import { tableContents, TABLES, topOf } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";
import { recordingRefusal } from "../changes/refusals";

const paths = z.array(z.string());

export const catalogInput = z.object({
  databases: paths,
  series: paths,
  templates: z
    .array(
      z.object({
        name: nameInput,
        measurements: z.array(nameInput).default([]).describe("The last nodes of the series that it gives a device"),
        setOn: paths.default([]),
        activeOn: paths.default([]).describe("The devices on which it has been activated"),
      }),
    )
    .default([]),
  tables: z
    .array(z.object({ database: nameInput, table: nameInput.optional(), view: z.string().optional() }))
    .optional()
    .describe("The table model's databases and tables, a view with its pattern. If left out, those stay as they are"),
});

/** A path that can exist: below root, with no wildcard. */
export function parseCatalogPath(text: string): Path {
  const path = parsePath(text);
  if (path === ROOT || isPattern(path)) throw refuse("catalogPattern", { path }, { field: "path" });
  return path;
}

export function requireMayWriteCatalog(caller: Caller): void {
  requireAdmin(caller);
  if (caller.runtime.backend.mode !== "standalone") throw refuse("standaloneOnly");
}

/** Adds to the catalogue or replaces it, with a history entry. The tables stay, unless some are given or `withTables` says that none are. */
export async function saveCatalog(
  { tx, record }: Transaction,
  caller: Caller,
  both: CatalogContents,
  { mode, origin, withTables }: { mode: "add" | "replace"; origin: Origin; withTables?: boolean },
): Promise<void> {
  requireMayWriteCatalog(caller);
  const under = (top: Path) => ({
    databases: both.databases.filter((path) => topOf(path) === top),
    series: both.series.filter((path) => topOf(path) === top),
  });
  const contents = { ...under(ROOT), templates: both.templates, aliases: both.aliases };
  const scoped = { ...under(TABLES), templates: [], views: both.views };
  const tables = withTables || scoped.databases.length + scoped.series.length > 0 ? scoped : undefined;
  await writeCatalog(tx, contents, mode);
  if (tables) await writeCatalog(tx, tables, mode, TABLES);
  const about = {
    mode,
    databases: contents.databases.length,
    series: contents.series.length,
    ...(tables && { tables: tables.series.length }),
  };
  await record(entryBy(caller, "catalog", origin, { about }));
}

export const guardCatalog = (caller: Caller, origin: Origin): Promise<void> =>
  recordingRefusal(caller, { event: "catalog", origin }, () => requireMayWriteCatalog(caller));

function contentsOf(given: z.output<typeof catalogInput>): CatalogContents {
  const templates = given.templates.map((template) => ({
    ...template,
    setOn: template.setOn.map(parseCatalogPath),
    activeOn: template.activeOn.map(parseCatalogPath),
  }));
  const fromTemplates = templates.flatMap(({ activeOn, measurements }) =>
    activeOn.flatMap((device) => measurements.map((measurement) => `${device}.${measurement}`)),
  );
  const series = [...given.series, ...fromTemplates].map(parseCatalogPath);
  return { databases: given.databases.map(parseCatalogPath), series, templates };
}

function tablesOf({ state }: Caller, given: z.output<typeof catalogInput>["tables"]): CatalogContents | undefined {
  if (given?.length) requireTables(state.vocabulary);
  const listed = given?.map(({ view, ...names }) => ({ ...names, view: view === undefined ? view : parsePath(view) }));
  return listed && tableContents(listed);
}

export async function replaceCatalog(
  caller: Caller,
  given: z.output<typeof catalogInput>,
  origin: Origin,
): Promise<void> {
  await guardCatalog(caller, origin);
  const read = () => [contentsOf(given), tablesOf(caller, given.tables)] as const;
  const [contents, tables] = await recordingRefusal(caller, { event: "catalog", origin }, read);
  const both = {
    databases: contents.databases.concat(tables?.databases ?? []),
    series: contents.series.concat(tables?.series ?? []),
    templates: contents.templates,
    views: tables?.views,
  };
  await caller.runtime.ledger.write((transaction) =>
    saveCatalog(transaction, caller, both, { mode: "replace", origin, withTables: tables !== undefined }),
  );
}
