"use client";

import { Archive } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { LinkButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import { Tally } from "./outcomes";
import { PagedTable } from "./paged-table";

export function ClosedReviews() {
  const t = useTranslations("reviews");
  const [page, setPage] = useState(1);
  const view = useView("closedReviews", { page }, { keepPrevious: true });
  const who = namingBy(view.data?.fullNames ?? []);
  return (
    <PagedTable
      label={t("tabs.past")}
      view={view}
      onPage={setPage}
      keyOf={({ id }) => String(id)}
      empty={
        <Empty icon={Archive} title={t("nonePast")}>
          {t("nonePastHint")}
        </Empty>
      }
      columns={[
        { header: t("role"), cell: ({ role }) => <HolderLink kind="role" name={role} plain /> },
        { header: t("record.closed"), cell: ({ at }) => <Time at={at} to="day" /> },
        {
          header: t("record.ending"),
          className: "wrap-anywhere max-lg:hidden",
          cell: ({ ending, by }) => t(`ending.${ending}`, { by: who(by) }),
        },
        { header: t("record.outcome"), className: "max-sm:hidden", cell: ({ tally }) => tally && <Tally {...tally} /> },
        {
          header: t("actions"),
          hideHeader: true,
          className: "text-right",
          cell: ({ id, role, tally }) =>
            tally && (
              <LinkButton small href={`/reviews/${id}`} aria-label={t("record.of", { role })}>
                {t("record.title")}
              </LinkButton>
            ),
        },
      ]}
    />
  );
}
