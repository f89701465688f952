"use client";

import clsx from "clsx";
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { useCursors } from "@/components/data/use-paging";
import { Button } from "./button";
import { Checkbox } from "./checkbox";

export interface Column<Row> {
  readonly header: string;
  readonly hideHeader?: boolean;
  readonly cell: (row: Row) => ReactNode;
  readonly className?: string;
  /** Makes the header a button. `direction` is set while the table is in this column's order. */
  readonly sort?: { readonly direction: "ascending" | "descending" | undefined; readonly toggle: () => void };
}

export interface Selection {
  readonly keys: ReadonlySet<string>;
  readonly onChange: (keys: ReadonlySet<string>) => void;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly (Column<Row> | false)[];
  readonly rows: readonly Row[];
  readonly keyOf: (row: Row, index: number) => string;
  /** May hold keys of rows that are not shown: a selection outlives searching and paging. */
  readonly selection?: Selection | undefined;
}

function Header<Row>({ header, hideHeader, sort, className }: Column<Row>) {
  const Arrow = sort?.direction === "descending" ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      aria-sort={sort?.direction}
      className={clsx("h-9 px-2 text-xs sm:px-3 font-medium whitespace-nowrap text-muted", className)}
    >
      {sort ? (
        <button
          type="button"
          onClick={sort.toggle}
          className="inline-flex h-6 cursor-pointer items-center gap-1 hover:text-ink"
        >
          {header}
          <Arrow aria-hidden className={clsx("size-3", !sort.direction && "invisible")} />
        </button>
      ) : (
        <span className={clsx(hideHeader && "sr-only")}>{header}</span>
      )}
    </th>
  );
}

export function Table<Row>({ label, rows, keyOf, selection, ...props }: TableProps<Row>) {
  const t = useTranslations("common");
  const columns = props.columns.filter((column) => column !== false);
  const box = (keys: string[], name: string): ReactNode => {
    if (!selection) return null;
    const ticked = keys.filter((key) => selection.keys.has(key)).length;
    const others = [...selection.keys].filter((key) => !keys.includes(key));
    return (
      <Checkbox
        aria-label={name}
        isSelected={ticked === keys.length}
        isIndeterminate={ticked > 0 && ticked < keys.length}
        onChange={(on) => selection.onChange(new Set(on ? [...others, ...keys] : others))}
      />
    );
  };
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-lg border">
      <table aria-label={label} className="w-full text-left text-sm">
        <thead className="bg-canvas">
          <tr>
            {selection && <td className="w-9 pl-3">{box(rows.map(keyOf), t("selectPage"))}</td>}
            {columns.map((column, i) => (
              <Header key={i} {...column} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => {
            const key = keyOf(row, index);
            return (
              <tr
                key={key}
                className={clsx("border-t", selection?.keys.has(key) ? "bg-accent-soft/50" : "hover:bg-canvas")}
              >
                {selection && <td className="pl-3">{box([key], t("select", { name: key }))}</td>}
                {columns.map(({ cell, className }, i) => (
                  <td key={i} className={clsx("h-10 px-2 py-1.5 sm:px-3", className)}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

export function Pagination({
  page,
  pages,
  total,
  onChange,
}: {
  page: number;
  pages: number;
  total: number;
  onChange: (page: number) => void;
}) {
  const t = useTranslations("common");
  return (
    <div className="flex min-h-7 items-center gap-2 text-xs text-muted">
      <span className="mr-auto">{t("total", { total })}</span>
      {pages > 1 && (
        <>
          <span>{t("page", { page, pages })}</span>
          <Button
            small
            icon={ChevronLeft}
            aria-label={t("previous")}
            isDisabled={page <= 1}
            onPress={() => onChange(page - 1)}
          />
          <Button
            small
            icon={ChevronRight}
            aria-label={t("next")}
            isDisabled={page >= pages}
            onPress={() => onChange(page + 1)}
          />
        </>
      )}
    </div>
  );
}

/** For a list that is read from the newest on. `next` is the cursor that its last answer gave. */
export function NewerOlder<Cursor>({
  page,
  back,
  forward,
  next,
}: ReturnType<typeof useCursors<Cursor>> & { next: Cursor | null }) {
  const t = useTranslations("history");
  if (page === 1 && next === null) return null;
  return (
    <div className="flex justify-end gap-2">
      <Button small icon={ChevronLeft} isDisabled={page === 1} onPress={back}>
        {t("newer")}
      </Button>
      <Button
        small
        icon={ChevronRight}
        className="flex-row-reverse"
        isDisabled={next === null}
        onPress={() => forward(next)}
      >
        {t("older")}
      </Button>
    </div>
  );
}
