"use client";

import { Repeat } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { stopRepeatingReview } from "@/app/actions/reviews";
import { HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { PagedTable } from "./paged-table";

function StopDialog({ role, onClose }: { role: string; onClose: () => void }) {
  const t = useTranslations("reviews.schedule");
  const { run, isPending, refusal } = useAction(stopRepeatingReview, onClose);
  const submit = { label: t("stop"), run: () => run({ role }), isPending, danger: true };
  return (
    <Dialog title={t("stopFor", { role })} onClose={onClose} submit={submit}>
      <p className="text-sm">{t("stopHint")}</p>
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}

export function Schedules() {
  const t = useTranslations("reviews");
  const [page, setPage] = useState(1);
  return (
    <PagedTable
      label={t("tabs.repeating")}
      view={useView("reviewSchedules", { page }, { keepPrevious: true })}
      onPage={setPage}
      keyOf={({ role }) => role}
      empty={<Empty icon={Repeat} title={t("schedule.none")} />}
      columns={[
        { header: t("role"), cell: ({ role }) => <HolderLink kind="role" name={role} /> },
        {
          header: t("start.repeat"),
          className: "max-sm:hidden",
          cell: ({ everyMonths }) => t("start.every", { count: everyMonths }),
        },
        { header: t("schedule.next"), cell: ({ nextAt }) => <Time at={nextAt} to="day" /> },
        {
          header: t("start.undecided"),
          className: "max-lg:hidden",
          cell: ({ removesUndecided }) => t(removesUndecided ? "start.remove" : "start.keep"),
        },
        {
          header: t("actions"),
          hideHeader: true,
          className: "text-right",
          cell: ({ role }) => (
            <DialogButton small label={t("schedule.stop")} aria-label={t("schedule.stopFor", { role })}>
              {(close) => <StopDialog role={role} onClose={close} />}
            </DialogButton>
          ),
        },
      ]}
    />
  );
}
