"use client";

import type { ReactNode } from "react";
import type { Loading } from "@/components/data/use-view";
import { Loaded } from "@/components/ui/states";
import { Pagination, Table, type Column } from "@/components/ui/table";
import type { Page } from "@/lib/runtime/paging";

interface PagedTableProps<Row> {
  readonly label: string;
  readonly view: Loading<Page<Row>>;
  readonly keyOf: (row: Row) => string;
  readonly columns: readonly (Column<Row> | false)[];
  readonly empty: ReactNode;
  readonly onPage: (page: number) => void;
}

export function PagedTable<Row>({ view, empty, onPage, ...table }: PagedTableProps<Row>) {
  return (
    <Loaded view={view}>
      {({ rows, page, pages, total }) =>
        total === 0 ? (
          empty
        ) : (
          <div className="flex flex-col gap-3">
            <Table {...table} rows={rows} />
            <Pagination page={page} pages={pages} total={total} onChange={onPage} />
          </div>
        )
      }
    </Loaded>
  );
}
