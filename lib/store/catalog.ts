import { randomInt } from "node:crypto";
import { Catalog, type CatalogContents } from "@/lib/core/model/catalog";
import type { Db } from "./store";

const SERIES_PER_PART = 20_000;

/** Adds to the stored catalogue, or replaces it. Paths that are there already do no harm. */
export async function writeCatalog(tx: Db, contents: CatalogContents, mode: "add" | "replace"): Promise<void> {
  if (mode === "replace") await tx.catalogPart.deleteMany();
  let id = await tx.catalogPart.count();
  const write = (part: Partial<CatalogContents>) =>
    tx.catalogPart.create({ data: { id: id++, contents: JSON.stringify(part) }, select: { id: true } });
  await write({ databases: contents.databases, templates: contents.templates });
  for (let from = 0; from < contents.series.length; from += SERIES_PER_PART) {
    await write({ series: contents.series.slice(from, from + SERIES_PER_PART) });
  }
  await tx.installation.update({ where: { id: 1 }, data: { catalogVersion: randomInt(1, 2 ** 31) } });
}

export async function loadCatalog(db: Db): Promise<Catalog> {
  const catalog = new Catalog();
  for (const { contents } of await db.catalogPart.findMany({ orderBy: { id: "asc" } })) {
    catalog.add(JSON.parse(contents) as Partial<CatalogContents>);
    await new Promise(setImmediate);
  }
  return catalog;
}
