"use client";

import { usePageOf } from "@/components/data/use-paging";
import { Pagination, Table, type Column } from "@/components/ui/table";

interface LongTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  readonly size: number;
}

/** A table of rows that the browser has already, a page at a time. */
export function LongTable<Row>({ rows, size, ...table }: LongTableProps<Row>) {
  const { from, shown, paging } = usePageOf(rows, size);
  return (
    <div className="flex flex-col gap-2">
      <Table {...table} rows={shown} keyOf={(_, i) => String(from + i)} />
      {paging.pages > 1 && <Pagination {...paging} />}
    </div>
  );
}
