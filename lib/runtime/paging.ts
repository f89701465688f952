import { z } from "zod";

export const PAGE_SIZE = 50;

export const pageInput = z.object({
  search: z.string().max(256).default(""),
  page: z.int().min(1).default(1),
  /** `count` is a list's other order: users by their roles, roles by their members. */
  sort: z.enum(["name", "count"]).default("name"),
  descending: z.boolean().default(false),
});

export interface Page<Row> {
  readonly rows: readonly Row[];
  readonly total: number;
  /** The page that this is: the last one, if a later one was asked for. */
  readonly page: number;
  readonly pages: number;
}

/** Which page is shown of how many, and where it starts. */
export function placeAmong(
  total: number,
  asked: number,
  size = PAGE_SIZE,
): { page: number; pages: number; from: number } {
  const pages = Math.max(1, Math.ceil(total / size));
  const page = Math.min(asked, pages);
  return { page, pages, from: (page - 1) * size };
}

/** One page of a list that is already in order. Only that page's rows are built. */
export function pageOf<Item, Row>(
  items: readonly Item[],
  asked: { page: number; descending?: boolean },
  toRow: (item: Item) => Row,
): Page<Row> {
  const total = items.length;
  const { page, pages, from } = placeAmong(total, asked.page);
  const to = from + PAGE_SIZE;
  const slice = asked.descending ? items.slice(Math.max(0, total - to), total - from).reverse() : items.slice(from, to);
  return { rows: slice.map(toRow), total, page, pages };
}

/** The start of a list, and how long all of it is. */
export interface Few<Row> {
  readonly first: Row[];
  readonly total: number;
}

export const firstOf = <Item>(items: readonly Item[], count: number): Few<Item> => ({
  first: items.slice(0, count),
  total: items.length,
});
