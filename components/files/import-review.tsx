"use client";

import { FileText } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { useState } from "react";
import { Summary } from "@/components/changes/summary";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Badge, Notice, RefusalNotice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { useTimeZone } from "@/components/ui/time";
import type { OldVersion } from "@/lib/core/plan/upgrade";
import type { Progress as HowFar } from "@/lib/services/files/progress";
import type { Encoding, ImportReply } from "@/lib/services/files/reply";
import { ColumnStep } from "./column-step";
import { EncodingSelect } from "./encoding-select";
import { ImportPlan } from "./import-plan";
import { PasswordLinksButton } from "@/components/links/password-links-button";
import { useImport, type Source, type TableChoices } from "./use-import";
import { VersionSelect } from "./version-select";

function Working({ progress }: { progress: HowFar | undefined }) {
  const t = useTranslations("files.phase");
  const [label, percent] = [t(progress?.phase ?? "sending"), progress?.percent ?? undefined];
  return <Progress label={label} percent={percent} text={percent === undefined ? label : `${label} ${percent}%`} />;
}

function Applied({ reply: { summary, newUsers } }: { reply: ImportReply }) {
  const t = useTranslations("files.import");
  return (
    <div role="status" className="flex flex-col gap-3">
      <Notice tone="accent">{t("applied")}</Notice>
      <Summary summary={summary} />
      {newUsers.length > 0 && (
        <Notice action={<PasswordLinksButton users={newUsers} small />}>
          {t("newUsers", { count: newUsers.length })}
        </Notice>
      )}
    </div>
  );
}

interface ImportReviewProps {
  readonly source: Source;
  readonly onClose: (applied: boolean) => void;
}

/** A chosen file with its plan, the choices that bear on it, and the button that applies it. */
export function ImportReview({ source, onClose }: ImportReviewProps) {
  const [t, format, { may }, timeZone] = [useTranslations("files.import"), useFormatter(), useViewer(), useTimeZone()];
  const [prune, setPrune] = useState(false);
  const [create, setCreate] = useState(false);
  const [from, setFrom] = useState<OldVersion>();
  const [encoding, setEncoding] = useState<Encoding>();
  const [table, setTable] = useState<TableChoices>({});
  const { plan, isPlanning, apply, progress } = useImport(source, { prune, create, from, encoding, ...table });
  const applied = apply.data?.applied ? apply.data : undefined;
  // Applying plans again, and finds errors of its own if rights have changed since.
  const reply = apply.data ?? plan.data;
  const busy = isPlanning || apply.isPending;
  const choose =
    <Value,>(set: (value: Value) => void) =>
    (value: Value): void => {
      apply.reset();
      set(value);
    };

  const manages = may.manageUsers || may.manageRoles;
  const asksVersion = reply?.errors.some(({ key }) => key === "files.refusal.needsVersion") === true;
  const asksEncoding = reply?.errors.some(({ key }) => key === "files.refusal.unknownEncoding") === true;
  const isTable = reply && reply.tables.length + reply.sheets.length + Object.keys(table).length > 0;
  const lacksNames = reply?.kind !== "access" && reply?.errors.some(({ code }) => code === 804 || code === 808);
  const hasEnds = reply?.effects.some(({ change }) => change.kind === "membership" && change.until !== null);
  const { name, size } = source.file;
  return (
    <div className="flex flex-col gap-5">
      <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1 rounded-lg border py-2 pr-2 pl-3 text-sm">
        <FileText aria-hidden className="size-4 shrink-0 text-muted" />
        <span className="font-medium wrap-anywhere">{name}</span>
        <span className="text-muted">{format.number(Math.ceil(size / 1024), { style: "unit", unit: "kilobyte" })}</span>
        {reply?.encoding && <Badge>{reply.encoding}</Badge>}
        <Button small autoFocus className="ml-auto" isDisabled={apply.isPending} onPress={() => onClose(!!applied)}>
          {t(applied ? "another" : "back")}
        </Button>
      </div>
      {applied ? (
        <Applied reply={applied} />
      ) : (
        <fieldset disabled={apply.isPending} className="flex min-w-0 flex-col gap-5">
          {(encoding || asksEncoding || reply?.encoding === "GB18030") && (
            <EncodingSelect value={encoding} onChange={choose(setEncoding)} />
          )}
          {isTable && <ColumnStep reply={reply} choices={table} onChange={choose(setTable)} />}
          {(from || asksVersion) && <VersionSelect value={from} onChange={choose(setFrom)} />}
          {manages && (prune || reply?.kind === "access") && (
            <Checkbox isSelected={prune} onChange={choose(setPrune)}>
              {t("prune")}
            </Checkbox>
          )}
          {manages && (create || lacksNames) && (
            <Checkbox isSelected={create} onChange={choose(setCreate)}>
              {t("create")}
            </Checkbox>
          )}
          {reply && !asksVersion && <ImportPlan reply={reply} />}
          {hasEnds && <p className="text-xs text-muted">{t("timeZone", { timeZone })}</p>}
          <RefusalNotice refusal={plan.refusal ?? apply.refusal} />
        </fieldset>
      )}
      {busy && <Working progress={progress} />}
      {!applied && reply?.fingerprint && reply.total > 0 && (
        <Button
          variant={reply.summary.some(({ values }) => values.op === "remove") ? "danger" : "primary"}
          className="sm:self-start"
          isPending={busy}
          onPress={() => apply.run(reply.fingerprint ?? "")}
        >
          {t("apply")}
        </Button>
      )}
    </div>
  );
}
