"use client";

import { useState } from "react";
import { SearchField } from "@/components/ui/search-field";
import { listQuery } from "./list-query";
import { useUrlState } from "./use-url-state";

/** A list's search. The address holds it: that copy lags a moment behind typing, and a link may change it. */
export function AddressSearch(field: { label: string; className: string }) {
  const [query, setQuery] = useUrlState();
  const { search } = listQuery(query);
  const [text, setText] = useState({ typed: search, seen: search });
  const { typed, seen } = text;
  if (search !== seen) setText({ typed: typed === seen ? search : typed, seen: search });

  function type(q: string): void {
    setText({ typed: q, seen });
    setQuery({ q, page: undefined });
  }
  return <SearchField {...field} value={typed} onChange={type} />;
}
