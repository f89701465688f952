"use client";

import { SearchField } from "@/components/ui/search-field";
import { listQuery } from "./list-query";
import { useUrlState } from "./use-url-state";

/** A list's search, which the address holds. */
export function AddressSearch(field: { label: string; className: string }) {
  const [query, setQuery] = useUrlState();
  return <SearchField {...field} value={listQuery(query).search} onChange={(q) => setQuery({ q, page: undefined })} />;
}
