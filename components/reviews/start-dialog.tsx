"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { startReviews } from "@/app/actions/reviews";
import { useAction } from "@/components/data/use-action";
import { NamePicker } from "@/components/people/name-picker";
import { Dialog } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { TimeField } from "@/components/ui/time";
import { useToast } from "@/components/ui/toast";

const MONTHS = [0, 1, 2, 3, 4, 6, 9, 12, 18, 24];

/** The end of the working day, two weeks from now. */
function usualDueTime(): number {
  const due = new Date();
  due.setDate(due.getDate() + 14);
  return due.setHours(18, 0, 0, 0);
}

export function StartDialog({ onClose }: { onClose: () => void }) {
  const [t, toast] = [useTranslations("reviews.start"), useToast()];
  const [roles, setRoles] = useState<string[]>([]);
  const [usual] = useState(usualDueTime);
  const [dueAt, setDueAt] = useState<number | null>(usual);
  const [months, setMonths] = useState("0");
  const [undecided, setUndecided] = useState<"keep" | "remove">("keep");
  const start = useAction(startReviews, ({ length }) => {
    toast(t("started", { count: length }));
    onClose();
  });
  const terms = { roles, everyMonths: Number(months) || null, removesUndecided: undecided === "remove" };
  const submit = {
    label: t("submit", { count: roles.length }),
    run: () => dueAt && start.run({ ...terms, dueAt }),
    isPending: start.isPending,
    isDisabled: roles.length === 0 || !dueAt,
  };
  return (
    <Dialog wide title={t("title")} onClose={onClose} submit={submit}>
      <div className="grid gap-x-5 gap-y-4 sm:grid-cols-2">
        <div className="flex flex-col gap-2">
          <NamePicker kind="role" picked={roles} onChange={setRoles} />
          <RefusalNotice refusal={start.refusalBesides("until")} />
        </div>
        <div className="flex flex-col gap-3">
          <TimeField label={t("due")} defaultValue={usual} onChange={setDueAt} refusal={start.refusalAt("until")} />
          <Select
            label={t("repeat")}
            value={months}
            onChange={setMonths}
            options={MONTHS.map((count) => ({ value: String(count), label: t("every", { count }) }))}
          />
          <Select
            label={t("undecided")}
            value={undecided}
            onChange={setUndecided}
            options={(["keep", "remove"] as const).map((value) => ({ value, label: t(value) }))}
          />
          <p className="text-xs text-muted">{t("hint")}</p>
        </div>
      </div>
    </Dialog>
  );
}
