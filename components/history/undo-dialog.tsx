"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { applyUndo, previewUndo } from "@/app/actions/history";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { useView } from "@/components/data/use-view";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { EntrySource, EntryText } from "./entry-text";

const LINES_OF_AN_OBSTACLE = 2;

export function UndoDialog({ entry, onClose }: { entry: number; onClose: () => void }) {
  const t = useTranslations("history.undo");
  const [rest, setRest] = useState(false);
  const { data } = useView("undoOutlook", { entry });
  const { inTheWay = [], passwordless = 0, lapsed = 0, hasRest } = data ?? {};
  return (
    <PreviewDialog
      title={t("title", { entry: String(entry) })}
      confirm={t("button")}
      input={{ entry, rest }}
      preview={previewUndo}
      apply={applyUndo}
      onClose={onClose}
    >
      {inTheWay.length > 0 && (
        <ul aria-label={t("inTheWay")} tabIndex={0} className="max-h-52 divide-y overflow-y-auto rounded-lg border">
          <li className="bg-canvas px-3 py-2 text-xs font-medium text-muted">{t("inTheWay")}</li>
          {inTheWay.map((later) => (
            <li key={later.id} className="flex flex-col gap-1 px-3 py-2">
              <EntryText entry={later} limit={LINES_OF_AN_OBSTACLE} />
              <EntrySource {...later} />
            </li>
          ))}
        </ul>
      )}
      {hasRest && (
        <Checkbox isSelected={rest} onChange={setRest}>
          {t("rest")}
        </Checkbox>
      )}
      {passwordless > 0 && <Notice tone="warning">{t("passwordless", { count: passwordless })}</Notice>}
      {lapsed > 0 && <Notice>{t("lapsed", { count: lapsed })}</Notice>}
    </PreviewDialog>
  );
}
