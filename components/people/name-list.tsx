"use client";

import { SearchX } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { AddressSearch } from "@/components/data/address-search";
import { listQuery, type ListQuery } from "@/components/data/list-query";
import { useUrlState } from "@/components/data/use-url-state";
import type { Loading } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { Empty, Loaded } from "@/components/ui/states";
import { Pagination, Table, type Column } from "@/components/ui/table";
import type { Page } from "@/lib/runtime/paging";

export const useListQuery = (): ListQuery => listQuery(useUrlState()[0]);

interface NameListProps<Row> {
  readonly label: string;
  readonly searchLabel: string;
  readonly view: Loading<Page<Row>>;
  readonly columns: readonly ((Column<Row> & { readonly sortBy?: ListQuery["sort"] }) | false)[];
  readonly empty: ReactNode;
  /** Beside the search field. */
  readonly actions?: ReactNode;
  /** What can be done with the ticked rows. Without it, rows cannot be ticked. */
  readonly bulk?: ((names: string[], clear: () => void) => ReactNode) | false;
}

/** A list of users or roles that is searched, sorted and paged on the server. */
export function NameList<Row extends { name: string }>({
  label,
  searchLabel,
  view,
  columns,
  empty,
  actions,
  bulk,
}: NameListProps<Row>) {
  const t = useTranslations("common");
  const [query, [, setUrl]] = [useListQuery(), useUrlState()];
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const clear = (): void => setTicked(new Set());

  const sortOf = (by: ListQuery["sort"]): Column<Row>["sort"] => {
    const descending = query.sort === by ? !query.descending : by === "count";
    return {
      direction: query.sort !== by ? undefined : query.descending ? "descending" : "ascending",
      toggle: () =>
        setUrl({ sort: by === "name" ? undefined : by, order: descending ? "desc" : undefined, page: undefined }),
    };
  };
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2 empty:hidden">
        {view.refusal?.code !== 803 && <AddressSearch label={searchLabel} className="mr-auto w-full sm:w-64" />}
        {bulk && ticked.size > 0 ? (
          <>
            <span className="text-sm font-medium">{t("selected", { count: ticked.size })}</span>
            <Button variant="ghost" onPress={clear}>
              {t("clear")}
            </Button>
            {bulk([...ticked], clear)}
          </>
        ) : (
          actions
        )}
      </div>
      <Loaded view={view} rows={6}>
        {({ rows, ...paging }) => {
          if (rows.length === 0)
            return query.search ? <Empty icon={SearchX} title={t("noMatch", { search: query.search })} /> : empty;
          return (
            <>
              <Table
                label={label}
                rows={rows}
                keyOf={({ name }) => name}
                columns={columns.map((column) => column && { ...column, sort: column.sortBy && sortOf(column.sortBy) })}
                selection={bulk ? { keys: ticked, onChange: setTicked } : undefined}
              />
              <Pagination {...paging} onChange={(page) => setUrl({ page })} />
            </>
          );
        }}
      </Loaded>
    </div>
  );
}

/** The first few of a row's roles, owners or paths. */
export function Sample({
  first,
  total,
  children,
}: {
  first: readonly string[];
  total: number;
  children: (name: string) => ReactNode;
}) {
  return (
    <ul className="flex flex-wrap items-center gap-x-3 gap-y-0.5">
      {first.map((name) => (
        <li key={name}>{children(name)}</li>
      ))}
      {total > first.length && <li className="text-xs text-muted">+{total - first.length}</li>}
      {total === 0 && <li className="text-muted">—</li>}
    </ul>
  );
}
