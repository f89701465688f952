"use client";

import { ClipboardCheck, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { cancelReview } from "@/app/actions/reviews";
import { FullName, HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { LinkButton } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Badge, Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { Empty } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import type { ViewOutput } from "@/lib/services/views";
import { PagedTable } from "./paged-table";

type Row = ViewOutput<"openReviews">["rows"][number];

function Actions(row: Row) {
  const t = useTranslations("reviews");
  const { id, role, isMine, progress, mayCancel } = row;
  const verb = isMine ? "review" : "view";
  return (
    <div className="flex justify-end gap-1">
      {progress && (
        <LinkButton
          small
          variant={isMine ? "primary" : "secondary"}
          href={`/reviews/${id}`}
          aria-label={t(`${verb}Role`, { role })}
        >
          {t(verb)}
        </LinkButton>
      )}
      {mayCancel && (
        <ConfirmButton
          variant="ghost"
          small
          icon={X}
          aria-label={t("cancel.title", { role })}
          title={t("cancel.title", { role })}
          confirm={t("cancel.submit")}
          action={() => cancelReview({ id })}
        >
          {t("cancel.warning")}
        </ConfirmButton>
      )}
    </div>
  );
}

export function OpenReviews() {
  const [t, { may }] = [useTranslations("reviews"), useViewer()];
  const [page, setPage] = useState(1);
  const view = useView("openReviews", { page }, { keepPrevious: true });
  const overdue = view.data?.overdue ?? 0;
  return (
    <div className="flex flex-col gap-3">
      {overdue > 0 && <Notice tone="warning">{t("overdueCount", { count: overdue })}</Notice>}
      <PagedTable
        label={t("tabs.open")}
        view={view}
        onPage={setPage}
        keyOf={({ id }) => String(id)}
        empty={
          <Empty icon={ClipboardCheck} title={t("noneOpen")}>
            {t(may.manageRoles ? "noneOpenAdmin" : "noneOpenOwner")}
          </Empty>
        }
        columns={[
          {
            header: t("role"),
            cell: ({ role, isOfOne, isOverdue }) => (
              <div className="flex flex-wrap items-center gap-x-2">
                <HolderLink kind="role" name={role} />
                {isOfOne && <Badge>{t("ofOne")}</Badge>}
                {isOverdue && <Badge tone="danger">{t("overdue")}</Badge>}
              </div>
            ),
          },
          {
            header: t("waitsFor"),
            className: "wrap-anywhere max-lg:hidden",
            cell: ({ isMine, reviewers }) =>
              isMine ? (
                <Badge tone="accent">{t("you")}</Badge>
              ) : reviewers.length === 0 ? (
                t("admins")
              ) : (
                reviewers.map((each) => <FullName key={each.name} {...each} />)
              ),
          },
          {
            header: t("progress"),
            className: "max-sm:hidden",
            cell: ({ role, percent, progress }) => (
              <Progress
                label={t("progressOf", { role })}
                percent={percent}
                text={progress ? t("decided", progress) : `${percent}%`}
              />
            ),
          },
          { header: t("due"), cell: ({ dueAt }) => <Time at={dueAt} to="day" /> },
          { header: t("actions"), hideHeader: true, cell: (row) => <Actions {...row} /> },
        ]}
      />
    </div>
  );
}
