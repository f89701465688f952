"use client";

import { useTranslations } from "next-intl";
import { EffectList, StatementList } from "@/components/changes/preview-body";
import { Summary } from "@/components/changes/summary";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import type { ImportReply } from "@/lib/services/files/reply";
import { ConversionTable } from "./conversion-table";
import { NoteList } from "./note-list";

/** What is wrong with a file, or else what it would change, in words and as SQL. */
export function ImportPlan({ reply }: { reply: ImportReply }) {
  const t = useTranslations("files");
  const { errors, errorCount, warnings, warningCount, conversions, total } = reply;
  const preview = { ...reply, fingerprint: reply.fingerprint ?? "", statementCount: total };
  return (
    <>
      {errorCount > 0 && (
        <div className="flex flex-col gap-3">
          <Notice tone="danger">{t("refusal.hasErrors", { count: errorCount })}</Notice>
          <NoteList label={t("import.errors")} notes={errors} count={errorCount} />
        </div>
      )}
      {conversions.length > 0 && <ConversionTable conversions={conversions} count={reply.conversionCount} />}
      {errorCount === 0 && total === 0 && <Notice tone="accent">{t("import.nothing")}</Notice>}
      {total > 0 && (
        <Section title={t("import.plan")}>
          <Summary summary={reply.summary} />
          {reply.effectCount > 0 && <EffectList preview={preview} />}
          <StatementList preview={preview} />
        </Section>
      )}
      {warningCount > 0 && <NoteList label={t("import.warnings")} notes={warnings} count={warningCount} />}
    </>
  );
}
