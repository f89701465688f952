/** Which part of a list is shown. The address holds it, so that it can be shared and gone back to. */
export interface ListQuery {
  readonly search: string;
  readonly page: number;
  readonly sort: "name" | "count";
  readonly descending: boolean;
}

export function listQuery(query: Pick<URLSearchParams, "get">): ListQuery {
  const page = Number(query.get("page"));
  return {
    search: query.get("q") ?? "",
    page: Number.isSafeInteger(page) && page > 0 ? page : 1,
    sort: query.get("sort") === "count" ? "count" : "name",
    descending: query.get("order") === "desc",
  };
}
