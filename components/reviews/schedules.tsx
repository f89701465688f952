"use client";

import { Repeat } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { stopRepeatingReview } from "@/app/actions/reviews";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DialogButton } from "@/components/ui/dialog";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { PagedTable } from "./paged-table";

function StopDialog({ role, onClose }: { role: string; onClose: () => void }) {
  const t = useTranslations("reviews.schedule");
  return (
    <ConfirmDialog
      title={t("stopFor", { role })}
      label={t("stop")}
      action={() => stopRepeatingReview({ role })}
      onClose={onClose}
    >
      {t("stopHint")}
    </ConfirmDialog>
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
