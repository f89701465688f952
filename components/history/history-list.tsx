"use client";

import { Download, History, ListFilter } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { withQuery } from "@/components/data/hrefs";
import { useCursors } from "@/components/data/use-paging";
import { useView } from "@/components/data/use-view";
import { LinkButton } from "@/components/ui/button";
import { Empty, Loaded } from "@/components/ui/states";
import { NewerOlder } from "@/components/ui/table";
import type { Filter } from "@/lib/services/history/filter";
import { EntryRow } from "./entry-row";
import { exportHref, pageQueryFor } from "./history-filter";
import { UndoDialog } from "./undo-dialog";

export function ExportButtons({ filter }: { filter: Filter }) {
  const t = useTranslations("history.export");
  return (["csv", "jsonl"] as const).map((format) => (
    <LinkButton key={format} download icon={Download} href={exportHref(filter, format)}>
      {t(format)}
    </LinkButton>
  ));
}

/** Give it a new `key` with each filter, so that it starts from the newest entry. */
export function Entries({ filter }: { filter: Filter }) {
  const t = useTranslations("history");
  const cursors = useCursors<number>();
  const [undoing, setUndoing] = useState<number>();
  const view = useView("history", { ...filter, cursor: cursors.cursor }, { keepPrevious: true });
  return (
    <Loaded view={view} rows={8}>
      {({ entries, cursor }) => (
        <div className="flex flex-col gap-3">
          {entries.length === 0 ? (
            <Empty icon={History} title={t(cursor === null ? "none" : "noneYet")}>
              {t("noneHint")}
            </Empty>
          ) : (
            <ol aria-label={t("entries")} className="divide-y rounded-lg border">
              {entries.map((entry) => (
                <EntryRow key={entry.id} entry={entry} onUndo={() => setUndoing(entry.id)} />
              ))}
            </ol>
          )}
          <NewerOlder {...cursors} next={cursor} />
          {undoing !== undefined && <UndoDialog entry={undoing} onClose={() => setUndoing(undefined)} />}
        </div>
      )}
    </Loaded>
  );
}

/** The history of one user or role, on its page. */
export function HistoryList(filter: { user?: string; role?: string }) {
  const t = useTranslations("history");
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap justify-end gap-2">
        <LinkButton icon={ListFilter} href={withQuery("/history", pageQueryFor(filter))}>
          {t("filter.further")}
        </LinkButton>
        <ExportButtons filter={filter} />
      </div>
      <Entries key={JSON.stringify(filter)} filter={filter} />
    </div>
  );
}
