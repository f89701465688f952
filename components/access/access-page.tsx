"use client";

import { useTranslations } from "next-intl";
import { useViewer } from "@/components/shell/viewer";
import { PageHeader } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { AccessMap } from "./access-map";
import { Findings } from "./findings";
import { ServiceTokens } from "@/components/tokens/service-tokens";
import { TryStatement } from "./try-statement";
import { WhoCan } from "./who-can";
import { Why } from "./why";

export function AccessPage() {
  const [t, { may }] = [useTranslations(), useViewer()];
  const { listUsers, listRoles, manageUsers } = may;
  const whose = listUsers ? "anyone" : "self";
  return (
    <>
      <PageHeader title={t("shell.nav.access")} description={t("access.description", { whose })} />
      <Tabs
        label={t("shell.nav.access")}
        tabs={[
          { id: "why", label: t("access.tab.why", { whose }), content: <Why /> },
          { id: "try", label: t("access.tab.try"), content: <TryStatement /> },
          listUsers && { id: "who", label: t("access.tab.who"), content: <WhoCan /> },
          listRoles && { id: "map", label: t("access.tab.map"), content: <AccessMap /> },
          (listUsers || listRoles) && { id: "findings", label: t("access.tab.findings"), content: <Findings /> },
          manageUsers && { id: "tokens", label: t("access.tab.tokens"), content: <ServiceTokens /> },
        ]}
      />
    </>
  );
}
