/** Which part of a list is shown. The address holds it, so that it can be shared and gone back to. */
export interface ListQuery {
  readonly search: string;
  readonly page: number;
  readonly sort: "name" | "count";
  readonly descending: boolean;
}

/** The page number that an address holds under this key, or else 1. */
export function pageIn(query: Pick<URLSearchParams, "get">, key = "page"): number {
  const page = Number(query.get(key));
  return Number.isSafeInteger(page) && page > 0 ? page : 1;
}

export function listQuery(query: Pick<URLSearchParams, "get">): ListQuery {
  return {
    search: query.get("q") ?? "",
    page: pageIn(query),
    sort: query.get("sort") === "count" ? "count" : "name",
    descending: query.get("order") === "desc",
  };
}
