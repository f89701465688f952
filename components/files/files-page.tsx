"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useViewer } from "@/components/shell/viewer";
import { PageHeader } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { ExportPanel } from "./export-panel";
import { ImportReview } from "./import-review";
import { SourcePicker } from "./source-picker";
import type { Source } from "./use-import";

const EXAMPLES = {
  import: "user,role,until\nanna_lead,ln_operators,\ncontractor7,ln_operators,2027-03-31",
  upgrade: `GRANT USER ln_write_user PRIVILEGES INSERT_TIMESERIES ON root.ln.*.wt01

IoTDB> LIST PRIVILEGES ROLE ln_operators
+----------------------------+
|                   privilege|
+----------------------------+
|root.ln.** : READ_TIMESERIES|`,
};

let sources = 0;

/** Importing and upgrading are one flow, since the content tells which it is. They differ in what they invite. */
function ImportPanel({ purpose }: { purpose: keyof typeof EXAMPLES }) {
  const t = useTranslations("files");
  const [text, setText] = useState("");
  const [source, setSource] = useState<Source>();
  const close = (applied: boolean): void => {
    if (applied) setText("");
    setSource(undefined);
  };
  if (source) return <ImportReview source={source} onClose={close} />;
  return (
    <SourcePicker
      hint={t(`${purpose}.hint`)}
      placeholder={EXAMPLES[purpose]}
      text={text}
      onText={setText}
      onPick={(file) => setSource({ id: ++sources, file })}
    />
  );
}

export function FilesPage() {
  const [t, { may }] = [useTranslations(), useViewer()];
  return (
    <>
      <PageHeader title={t("shell.nav.files")} description={t("files.description")} />
      <Tabs
        label={t("shell.nav.files")}
        tabs={[
          { id: "import", label: t("files.import.tab"), content: <ImportPanel purpose="import" />, keep: true },
          (may.listUsers || may.listRoles) && {
            id: "export",
            label: t("files.export.tab"),
            content: <ExportPanel />,
          },
          { id: "upgrade", label: t("files.upgrade.tab"), content: <ImportPanel purpose="upgrade" />, keep: true },
        ]}
      />
    </>
  );
}
