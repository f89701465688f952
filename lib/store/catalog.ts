import { randomInt } from "node:crypto";
import { Catalog, type CatalogContents } from "@/lib/core/model/catalog";
import { ROOT, type Path } from "@/lib/core/model/path";
import type { Db } from "./store";

const SERIES_PER_PART = 20_000;

/** The parts of the series' tree are numbered up from 0, and those of the tables' tree down from -1. */
const partsOf = (top: Path) => ({ id: top === ROOT ? { gte: 0 } : { lt: 0 } });

/** Adds to the stored catalogue of one tree, or replaces it. Paths that are there already do no harm. */
export async function writeCatalog(
  tx: Db,
  { series, ...rest }: CatalogContents,
  mode: "add" | "replace",
  top: Path = ROOT,
): Promise<void> {
  const where = partsOf(top);
  if (mode === "replace") await tx.catalogPart.deleteMany({ where });
  let count = await tx.catalogPart.count({ where });
  const nextId = (): number => (top === ROOT ? count++ : -++count);
  const write = (part: Partial<CatalogContents>) =>
    tx.catalogPart.create({ data: { id: nextId(), contents: JSON.stringify(part) }, select: { id: true } });
  await write({ databases: rest.databases, templates: rest.templates, views: rest.views, aliases: rest.aliases });
  for (let from = 0; from < series.length; from += SERIES_PER_PART) {
    await write({ series: series.slice(from, from + SERIES_PER_PART) });
  }
  await tx.installation.update({ where: { id: 1 }, data: { catalogVersion: randomInt(1, 2 ** 31) } });
}

export async function loadCatalog(db: Db, top: Path = ROOT): Promise<Catalog> {
  const catalog = new Catalog(top);
  const orderBy = { id: top === ROOT ? "asc" : "desc" } as const;
  for (const { contents } of await db.catalogPart.findMany({ where: partsOf(top), orderBy })) {
    catalog.add(JSON.parse(contents) as Partial<CatalogContents>);
    await new Promise(setImmediate);
  }
  return catalog;
}
