"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useViewer } from "@/components/shell/viewer";
import { DialogButton } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { ClosedReviews } from "./closed-reviews";
import { Endings } from "./endings";
import { OpenReviews } from "./open-reviews";
import { Schedules } from "./schedules";
import { StartDialog } from "./start-dialog";

export function ReviewsPage() {
  const [t, { may, ownedRoles, waitingReviews }] = [useTranslations(), useViewer()];
  const reviews = may.listRoles || ownedRoles.length > 0;
  return (
    <>
      <PageHeader
        title={t("shell.nav.reviews")}
        description={t("reviews.description", { count: waitingReviews })}
        actions={
          may.manageRoles && (
            <DialogButton variant="primary" icon={Plus} label={t("reviews.start.title")}>
              {(close) => <StartDialog onClose={close} />}
            </DialogButton>
          )
        }
      />
      <Tabs
        label={t("shell.nav.reviews")}
        tabs={[
          reviews && { id: "open", label: t("reviews.tabs.open"), content: <OpenReviews /> },
          reviews && { id: "past", label: t("reviews.tabs.past"), content: <ClosedReviews /> },
          may.manageRoles && { id: "repeating", label: t("reviews.tabs.repeating"), content: <Schedules /> },
          { id: "ending", label: t("reviews.tabs.ending"), content: <Endings /> },
        ]}
      />
    </>
  );
}
