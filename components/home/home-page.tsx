"use client";

import { Inbox, KeyRound, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { AuditorHome } from "@/components/audit/auditor";
import { useView } from "@/components/data/use-view";
import { AskDialog } from "@/components/requests/ask-dialog";
import { RequestItem } from "@/components/requests/request-item";
import { waitingFor } from "@/components/shell/destinations";
import { useViewer } from "@/components/shell/viewer";
import { LinkButton } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { PageHeader, Section } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Attention } from "./attention";
import { Reach } from "./reach";
import { Waiting } from "./waiting";

export function HomePage() {
  const [t, viewer, view] = [useTranslations(), useViewer(), useView("home", {})];
  const { may, isAdmin } = viewer;
  const actions = (
    <div className="contents max-sm:[&_svg]:hidden">
      {view.data?.hasRecord && (
        <LinkButton href="/requests" icon={Inbox}>
          {t("requests.title")}
        </LinkButton>
      )}
      <LinkButton href="/account/password" icon={KeyRound}>
        {t("account.password.title")}
      </LinkButton>
      {view.data?.mayAsk && (
        <DialogButton variant="primary" icon={Plus} label={t("requests.ask.title")}>
          {(close) => <AskDialog onClose={close} />}
        </DialogButton>
      )}
    </div>
  );
  return (
    <>
      <PageHeader
        title={t("shell.nav.home")}
        description={t("home.description", { count: waitingFor(viewer) })}
        actions={actions}
      />
      <Loaded view={view}>
        {(home) => (
          <div className="flex flex-col gap-8">
            {home.reviews.total + home.requests.total > 0 && <Waiting {...home} />}
            {(may.manageUsers || may.manageRoles) && <Attention />}
            {viewer.isAuditor && <AuditorHome />}
            {!isAdmin && <Reach {...home} />}
            {home.myRequests.total > 0 && (
              <Section title={t("home.myRequests")}>
                <ul aria-label={t("home.myRequests")} className="divide-y rounded-lg border">
                  {home.myRequests.first.map((request) => (
                    <RequestItem key={request.id} request={request} />
                  ))}
                </ul>
              </Section>
            )}
          </div>
        )}
      </Loaded>
    </>
  );
}
