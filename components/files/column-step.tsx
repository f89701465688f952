"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Select } from "@/components/ui/select";
import type { ImportReply, Meaning } from "@/lib/services/files/reply";
import type { TableChoices } from "./use-import";

type TableView = ImportReply["tables"][number];

const HEADER_LINES = 20;

interface ColumnStepProps {
  readonly reply: ImportReply;
  readonly choices: TableChoices;
  readonly onChange: (choices: TableChoices) => void;
}

/** The sheet that needs looking at: one with an error, or else the first that is read, or else the fullest. */
function tableToShow({ tables, errors }: ImportReply): TableView | undefined {
  return (
    tables.find(({ sheet }) => errors.some((error) => error.line > 0 && error.sheet === sheet)) ??
    tables.find(({ complete }) => complete) ??
    tables.toSorted((a, b) => b.columns.length - a.columns.length)[0]
  );
}

function Columns({ reply, table, choices, onChange }: ColumnStepProps & { table: TableView }) {
  const t = useTranslations("files");
  const meaningOf = ({ letter, meaning }: TableView["columns"][number]) => choices.columns?.[letter] ?? meaning ?? "";
  const choose = (letter: string, meaning: Meaning | ""): void => {
    // Only one column can mean a thing. The one that did goes back to being guessed, and so to being looked at.
    const others = Object.entries(choices.columns ?? {}).filter(
      ([other, had]) => other !== letter && (had !== meaning || had === "ignore"),
    );
    const columns = Object.fromEntries(meaning ? [...others, [letter, meaning]] : others);
    onChange({ ...choices, sheet: table.sheet, columns });
  };
  return (
    <div
      role="group"
      aria-label={t("columns.rows")}
      tabIndex={0}
      className="relative overflow-x-auto rounded-lg border"
    >
      <table className="w-full text-left text-sm">
        <thead className="bg-subtle">
          <tr>
            {table.columns.map((column) => (
              <th key={column.letter} scope="col" className="min-w-36 p-2 align-bottom font-medium">
                <span className="mb-1.5 flex gap-1.5 px-1" translate="no">
                  <span className="font-normal text-muted">{column.letter}</span>
                  <span className="max-w-48 truncate">{column.name}</span>
                </span>
                <Select<Meaning | "">
                  hideLabel
                  className="font-normal"
                  label={t("columns.meaningOf", { column: column.name || column.letter })}
                  value={meaningOf(column)}
                  options={[
                    ...(column.meaning && !choices.columns?.[column.letter]
                      ? []
                      : [{ value: "" as const, label: "—" }]),
                    ...reply.meanings.map((value) => ({ value, label: t(`column.${value}`) })),
                  ]}
                  onChange={(meaning) => choose(column.letter, meaning)}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody translate="no">
          {table.rows.map((cells, row) => (
            <tr key={row} className="border-t">
              {table.columns.map((column, i) => (
                <td
                  key={column.letter}
                  className={clsx(
                    "max-w-64 truncate px-3 py-1.5",
                    ["", "ignore"].includes(meaningOf(column)) && "text-muted",
                  )}
                >
                  {cells[i]?.replace(/T00:00:00$/, "").replaceAll("\n", " ⏎ ")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A table's first rows with what each column was taken for, and the choice of its sheet and header. */
export function ColumnStep({ reply, choices, onChange }: ColumnStepProps) {
  const t = useTranslations("files.columns");
  const table = tableToShow(reply);
  // The header's line stays on offer when a choice of another leaves no table to show.
  const [firstHeader] = useState(table?.header ?? 1);
  const header = choices.header ?? table?.header ?? firstHeader;
  const lines = new Set([...Array(HEADER_LINES + 1).keys(), firstHeader, header]);
  return (
    <>
      <div className="flex flex-wrap items-end gap-3">
        {reply.sheets.length > 1 && (
          <Select
            label={t("sheet")}
            value={choices.sheet ?? ""}
            options={[{ value: "", label: t("allSheets") }, ...reply.sheets.map((value) => ({ value, label: value }))]}
            onChange={(sheet) => onChange({ sheet: sheet || undefined })}
          />
        )}
        <Select
          label={t("header")}
          value={String(header)}
          options={[...lines].map((line) => ({ value: String(line), label: t("line", { line }) }))}
          onChange={(line) => onChange({ ...choices, sheet: choices.sheet ?? table?.sheet, header: Number(line) })}
        />
      </div>
      {table?.sheet !== undefined && choices.sheet === undefined && (
        <p className="text-sm text-muted">{t("shown", { sheet: table.sheet })}</p>
      )}
      {table && <Columns reply={reply} table={table} choices={choices} onChange={onChange} />}
    </>
  );
}
