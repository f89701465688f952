"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { applySeparation, previewSeparation } from "@/app/actions/audit";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { PathField } from "@/components/editor/path-field";
import { NameField } from "@/components/people/name-field";
import { useViewer } from "@/components/shell/viewer";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { EVERYTHING } from "@/lib/core/model/path";
import { SERIES_PRIVILEGES, tablePrivilegesOf, VOCABULARIES } from "@/lib/core/model/privilege";
import { RULE_NAME_LENGTH, type AskedSide } from "@/lib/core/model/separation";
import type { ViewOutput } from "@/lib/services/views";

export type Rule = ViewOutput<"separations">[number];

const NO_SIDE: AskedSide = { role: "" };

function SideFields({
  label,
  side,
  onChange,
}: {
  label: string;
  side: AskedSide;
  onChange: (side: AskedSide) => void;
}) {
  const [t, vocabulary] = [useTranslations(), VOCABULARIES[useViewer().generation]];
  const onTables = tablePrivilegesOf(vocabulary);
  const among = (privileges: readonly string[], privilege: string): boolean => privileges.includes(privilege);
  const options = [
    { value: "", label: t("audit.rules.aRole") },
    ...(["READ", "WRITE"] as const).map((value) => ({ value, label: t(`audit.rules.${value}`) })),
    ...[...SERIES_PRIVILEGES, ...onTables, ...vocabulary.globals].map((value) => ({
      value,
      label: t(`core.privilege.${value}.name`),
    })),
  ];
  const choose = (privilege: string): void =>
    onChange(privilege ? { privilege, path: among(vocabulary.globals, privilege) ? EVERYTHING : "" } : NO_SIDE);
  return (
    <div role="group" aria-label={label} className="grid gap-3 sm:grid-cols-[13rem_1fr]">
      <Select label={label} value={"role" in side ? "" : side.privilege} options={options} onChange={choose} />
      {"role" in side && (
        <NameField
          kind="role"
          label={t("common.role")}
          value={side.role}
          onChange={(role) => onChange({ role: role.trim() })}
        />
      )}
      {"path" in side && !among(vocabulary.globals, side.privilege) && (
        <PathField
          label={t(among(onTables, side.privilege) ? "editor.tables.scope" : "common.path")}
          tables={among(onTables, side.privilege)}
          value={side.path}
          onChange={(path) => onChange({ ...side, path })}
        />
      )}
    </div>
  );
}

/** Asks for a rule, and then previews it. Closing the preview comes back to what was typed. */
export function RuleDialog({ rule, onClose }: { rule?: Rule; onClose: () => void }) {
  const t = useTranslations("audit.rules");
  const [name, setName] = useState(rule?.name ?? "");
  const [first, setFirst] = useState(rule?.between[0] ?? NO_SIDE);
  const [second, setSecond] = useState(rule?.between[1] ?? NO_SIDE);
  const [exempt, setExempt] = useState(rule?.exempt.join(", ") ?? "");
  const [isPreviewed, setPreviewed] = useState(false);
  const title = rule ? t("editTitle", { name }) : t("add");
  if (isPreviewed) {
    const between: [AskedSide, AskedSide] = [first, second];
    return (
      <PreviewDialog
        title={title}
        input={{ name: name.trim(), between, exempt: exempt.split(/[\s,，、]+/).filter(Boolean) }}
        preview={previewSeparation}
        apply={applySeparation}
        onClose={() => setPreviewed(false)}
        onDone={onClose}
      />
    );
  }
  const isFilled = [name, ...[first, second].map((side) => ("role" in side ? side.role : side.path))].every((text) =>
    text.trim(),
  );
  const submit = { label: t("preview"), run: () => setPreviewed(true), isDisabled: !isFilled };
  return (
    <Dialog wide title={title} onClose={onClose} submit={submit}>
      <p className="text-sm text-muted">{t("hint")}</p>
      {!rule && <TextField autoFocus label={t("name")} value={name} onChange={setName} maxLength={RULE_NAME_LENGTH} />}
      <SideFields label={t("first")} side={first} onChange={setFirst} />
      <SideFields label={t("second")} side={second} onChange={setSecond} />
      <TextField label={t("exempt")} description={t("exemptHint")} value={exempt} onChange={setExempt} />
    </Dialog>
  );
}
