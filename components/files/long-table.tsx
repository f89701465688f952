"use client";

import { useState } from "react";
import { Pagination, Table, type Column } from "@/components/ui/table";

interface LongTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  readonly size: number;
}

/** A table of rows that the browser has already, a page at a time. */
export function LongTable<Row>({ rows, size, ...table }: LongTableProps<Row>) {
  const [wanted, setPage] = useState(1);
  const pages = Math.max(1, Math.ceil(rows.length / size));
  const page = Math.min(wanted, pages);
  const from = (page - 1) * size;
  return (
    <div className="flex flex-col gap-2">
      <Table {...table} rows={rows.slice(from, from + size)} keyOf={(_, i) => String(from + i)} />
      {pages > 1 && <Pagination page={page} pages={pages} total={rows.length} onChange={setPage} />}
    </div>
  );
}
