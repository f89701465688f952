"use client";

import { CalendarClock } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { MembershipActions } from "@/components/people/membership-dialogs";
import { useViewer } from "@/components/shell/viewer";
import { Badge, Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { PagedTable } from "./paged-table";

const SPANS = [7, 30, 90, 365];

export function Endings() {
  const [t, { may }] = [useTranslations(), useViewer()];
  const [asked, ask] = useState({ days: 30, page: 1 });
  const view = useView("endings", asked, { keepPrevious: true });
  const overdue = view.data?.overdue ?? 0;
  return (
    <div className="flex flex-col gap-3">
      {overdue > 0 && <Notice tone="warning">{t("reviews.endings.overdue", { count: overdue })}</Notice>}
      <Select
        hideLabel
        label={t("reviews.endings.span")}
        className="sm:w-56"
        value={String(asked.days)}
        onChange={(days) => ask({ days: Number(days), page: 1 })}
        options={SPANS.map((days) => ({ value: String(days), label: t("reviews.endings.within", { days }) }))}
      />
      <PagedTable
        label={t("reviews.tabs.ending")}
        view={view}
        onPage={(page) => ask({ ...asked, page })}
        keyOf={({ user, role }) => `${user} ${role}`}
        empty={
          <Empty icon={CalendarClock} title={t("reviews.endings.none", asked)}>
            {!may.listUsers && t("reviews.endings.onlyYours")}
          </Empty>
        }
        columns={[
          {
            header: t("common.user"),
            cell: ({ user, role }) => (
              <div className="flex flex-col items-start">
                <HolderLink kind="user" name={user} plain={!may.listUsers} />
                <HolderLink kind="role" name={role} className="font-normal sm:hidden" />
              </div>
            ),
          },
          {
            header: t("common.role"),
            className: "max-sm:hidden",
            cell: ({ role }) => <HolderLink kind="role" name={role} />,
          },
          {
            header: t("people.membership.ends"),
            cell: ({ until, isOverdue }) => (
              <div className="flex flex-wrap items-center gap-x-2">
                <Time at={until} />
                {isOverdue && <Badge tone="danger">{t("reviews.overdue")}</Badge>}
              </div>
            ),
          },
          {
            header: t("common.actions"),
            hideHeader: true,
            cell: ({ user, role, until, mayChange }) =>
              mayChange && <MembershipActions user={user} role={role} until={until} />,
          },
        ]}
      />
    </div>
  );
}
