"use client";

import { ChevronDown, ChevronUp, Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";
import { Time } from "@/components/ui/time";
import type { Entry } from "@/lib/services/history/entry";
import { EntryReasons, EntrySource, EntryText, linesOf } from "./entry-text";

const LINES_WHEN_CLOSED = 3;

export function EntryRow({ entry, onUndo }: { entry: Entry; onUndo: () => void }) {
  const t = useTranslations();
  const [isOpen, setOpen] = useState(false);
  const { changes, statements, more } = entry;
  const isChange = changes.length > 0;
  const cut = isChange ? linesOf(changes).length - LINES_WHEN_CLOSED : statements.length - 1;
  const unshown = (isOpen ? 0 : Math.max(0, cut)) + (isChange ? more : 0);
  const number = { entry: String(entry.id) };
  return (
    <li className="grid grid-cols-[1fr_auto] items-start gap-x-4 px-3 py-2.5 lg:grid-cols-[10.5rem_1fr_auto]">
      <div className="text-xs leading-5 text-muted">
        <Time at={entry.at} to="second" />
      </div>
      <div className="flex min-w-0 flex-col gap-1 max-lg:order-last max-lg:col-span-2">
        <EntryText entry={entry} limit={isOpen ? undefined : LINES_WHEN_CLOSED} />
        {unshown > 0 && (
          <p className="pl-5.5 text-sm text-muted">
            {t(isOpen ? "history.moreInExport" : "changes.more", { count: unshown })}
          </p>
        )}
        <EntryReasons {...entry} limit={isOpen || !isChange ? undefined : LINES_WHEN_CLOSED} />
        {isOpen && <CodeBlock label={t("changes.sql")} lines={statements} />}
        <EntrySource {...entry} />
      </div>
      <div className="-my-1 flex min-h-7 justify-end gap-1">
        {entry.mayUndo && (
          <Button variant="ghost" small icon={Undo2} aria-label={t("history.undo.title", number)} onPress={onUndo}>
            {t("history.undo.button")}
          </Button>
        )}
        {statements.length > (isChange ? 0 : 1) && (
          <Button
            variant="ghost"
            small
            icon={isOpen ? ChevronUp : ChevronDown}
            aria-label={t("history.sqlOf", number)}
            aria-expanded={isOpen}
            onPress={() => setOpen(!isOpen)}
          >
            SQL
          </Button>
        )}
      </div>
    </li>
  );
}
