"use client";

import { useTranslations } from "next-intl";
import { useSay } from "@/components/data/use-say";
import { LongTable } from "@/components/ui/long-table";
import { More } from "@/components/ui/more";
import type { ImportReply } from "@/lib/services/files/reply";

type Note = ImportReply["errors"][number];

/** A file's errors or warnings, each with its line. */
export function NoteList({ label, notes, count }: { label: string; notes: readonly Note[]; count: number }) {
  const [t, say] = [useTranslations(), useSay()];
  return (
    <>
      <LongTable<Note>
        label={label}
        rows={notes}
        size={20}
        columns={[
          notes.some(({ sheet }) => sheet) && {
            header: t("files.import.sheet"),
            cell: ({ sheet }) => sheet,
            className: "w-32",
          },
          notes.some(({ line }) => line) && {
            header: t("files.import.line"),
            cell: ({ line }) => line || "",
            className: "w-14 text-muted tabular-nums",
          },
          { header: label, cell: say, className: "wrap-anywhere" },
        ]}
      />
      <More as="p" count={count - notes.length} className="text-sm" />
    </>
  );
}
