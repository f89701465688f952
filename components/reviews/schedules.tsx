"use client";

import { Repeat } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { stopRepeatingReview } from "@/app/actions/reviews";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { PagedTable } from "./paged-table";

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
            <ConfirmButton
              small
              label={t("schedule.stop")}
              aria-label={t("schedule.stopFor", { role })}
              title={t("schedule.stopFor", { role })}
              confirm={t("schedule.stop")}
              action={() => stopRepeatingReview({ role })}
            >
              {t("schedule.stopHint")}
            </ConfirmButton>
          ),
        },
      ]}
    />
  );
}
