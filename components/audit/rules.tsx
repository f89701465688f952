"use client";

import { Pencil, Plus, Split, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { applySeparation, previewSeparation } from "@/app/actions/audit";
import { SideText } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { DialogButton } from "@/components/ui/dialog";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { RuleDialog, type Rule } from "./rule-dialog";

function Users({ label, names, total }: { label: string; names: readonly string[]; total: number }) {
  if (total === 0) return null;
  return (
    <div className="flex flex-wrap items-center gap-x-3">
      <span className="text-muted">{label}</span>
      {names.map((name) => (
        <HolderLink key={name} kind="user" name={name} />
      ))}
      <More as="p" count={total - names.length} />
    </div>
  );
}

function RuleItem({ rule, mayChange }: { rule: Rule; mayChange: boolean }) {
  const t = useTranslations("audit.rules");
  const { name, sides, exempt, conflicts } = rule;
  return (
    <li className="flex items-start gap-x-4 gap-y-2 px-3 py-2.5 text-sm max-sm:flex-col">
      <div className="flex min-w-0 flex-1 flex-col gap-1 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2.5 font-medium">
          <bdi>{name}</bdi>
          <Badge tone={conflicts.total > 0 ? "danger" : "accent"}>{t("conflicts", { count: conflicts.total })}</Badge>
        </p>
        <p>
          {t.rich("apart", { first: () => <SideText side={sides[0]} />, second: () => <SideText side={sides[1]} /> })}
        </p>
        <Users label={t("inConflictNow")} names={conflicts.first} total={conflicts.total} />
        <Users label={t("exempt")} names={exempt} total={exempt.length} />
      </div>
      {mayChange && (
        <div className="flex gap-2">
          <DialogButton small icon={Pencil} label={t("edit")}>
            {(close) => <RuleDialog rule={rule} onClose={close} />}
          </DialogButton>
          <DialogButton small icon={Trash2} label={t("remove")}>
            {(close) => (
              <PreviewDialog
                danger
                title={t("removeTitle", { name })}
                confirm={t("remove")}
                input={{ name, between: null }}
                preview={previewSeparation}
                apply={applySeparation}
                onClose={close}
              />
            )}
          </DialogButton>
        </div>
      )}
    </li>
  );
}

/** The rules of separation, each with those who break it. */
export function Rules() {
  const [t, { may }] = [useTranslations("audit.rules"), useViewer()];
  const mayChange = may.manageUsers && may.manageRoles;
  const add = mayChange && (
    <DialogButton variant="primary" icon={Plus} label={t("add")}>
      {(close) => <RuleDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Loaded view={useView("separations", {})} rows={2}>
      {(rules) =>
        rules.length === 0 ? (
          <Empty icon={Split} title={t("none")} action={add}>
            {t("hint")}
          </Empty>
        ) : (
          <div className="flex flex-col gap-3">
            {add && <div className="self-end">{add}</div>}
            <ul aria-label={t("title")} className="divide-y rounded-lg border">
              {rules.map((rule) => (
                <RuleItem key={rule.name} rule={rule} mayChange={mayChange} />
              ))}
            </ul>
          </div>
        )
      }
    </Loaded>
  );
}
