"use client";

import { useState } from "react";

/** Pages through rows that the browser has already. Spread `paging` on a `Pagination`. */
export function usePageOf<Row>(rows: readonly Row[], size: number) {
  const [wanted, onChange] = useState(1);
  const pages = Math.max(1, Math.ceil(rows.length / size));
  const page = Math.min(wanted, pages);
  const from = (page - 1) * size;
  return { from, shown: rows.slice(from, from + size), paging: { page, pages, total: rows.length, onChange } };
}

/** Pages through a view in which each answer gives the cursor of the next. */
export function useCursors<Cursor>() {
  const [taken, setTaken] = useState<readonly Cursor[]>([]);
  return {
    cursor: taken.at(-1),
    page: taken.length + 1,
    back: (): void => setTaken(taken.slice(0, -1)),
    /** The last answer stands in while the next loads, so its cursor may come twice. */
    forward: (next: Cursor | null): void => {
      if (next !== null && next !== taken.at(-1)) setTaken([...taken, next]);
    },
  };
}
