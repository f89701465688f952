"use client";

import { useTranslations } from "next-intl";
import { PageHeader } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { RecordPanel } from "./record";
import { Report } from "./report";
import { Rules } from "./rules";

export function AuditPage() {
  const t = useTranslations();
  return (
    <>
      <div className="print:hidden">
        <PageHeader title={t("shell.nav.audit")} description={t("audit.description")} />
      </div>
      <Tabs
        label={t("shell.nav.audit")}
        tabs={[
          { id: "record", label: t("audit.record.title"), content: <RecordPanel /> },
          { id: "rules", label: t("audit.rules.title"), content: <Rules /> },
          { id: "report", label: t("audit.report.tab"), content: <Report /> },
        ]}
      />
    </>
  );
}
