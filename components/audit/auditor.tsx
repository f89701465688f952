"use client";

import { Eye, EyeOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { CommandsDialog } from "@/components/changes/preview-dialog";
import { useView } from "@/components/data/use-view";
import { ClosedReviews } from "@/components/reviews/closed-reviews";
import { LinkButton } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { Section } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { ON } from "@/lib/core/model/attributes";
import { Verified } from "./record";
import { Rules } from "./rules";

/** Gives a user the auditor's mark, or takes it away. */
export function AuditorButton({ name, isAuditor }: { name: string; isAuditor: boolean }) {
  const t = useTranslations("audit.auditor");
  const label = t(isAuditor ? "unmark" : "mark");
  const command = { type: "setAttribute", holder: { kind: "user", name }, name: "auditor" } as const;
  return (
    <DialogButton icon={isAuditor ? EyeOff : Eye} label={label}>
      {(close) => (
        <CommandsDialog title={label} commands={[{ ...command, value: isAuditor ? null : ON }]} onClose={close}>
          <p className="text-sm text-muted">{t("hint")}</p>
        </CommandsDialog>
      )}
    </DialogButton>
  );
}

/** An auditor's part of Home. */
export function AuditorHome() {
  const t = useTranslations("audit");
  const [rules, records] = [useView("separations", {}).data, useView("closedReviews", { page: 1 }).data];
  return (
    <>
      <Section title={t("record.title")} actions={<LinkButton href="/audit?tab=report">{t("report.tab")}</LinkButton>}>
        <Loaded view={useView("record", {})} rows={1}>
          {(record) => <Verified {...record} />}
        </Loaded>
      </Section>
      {rules?.length !== 0 && (
        <Section title={t("rules.title")}>
          <Rules />
        </Section>
      )}
      {records?.total !== 0 && (
        <Section title={t("auditor.records")}>
          <ClosedReviews />
        </Section>
      )}
    </>
  );
}
