"use client";

import { RefreshCw } from "lucide-react";
import { useTranslations } from "next-intl";
import { applyDirectorySync, previewDirectorySync } from "@/app/actions/directory";
import { RICH } from "@/components/changes/change-text";
import { PreviewBody } from "@/components/changes/preview-body";
import { Summary } from "@/components/changes/summary";
import { useAction } from "@/components/data/use-action";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { PasswordLinksButton } from "@/components/links/password-links-button";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { DirectoryFacts, type Described } from "./directory-facts";
import { Leftovers } from "./leftovers";

function Syncing({ directory }: { directory: Described }) {
  const [t, say] = [useTranslations("directory"), useSay()];
  const preview = useAction(previewDirectorySync);
  const apply = useAction(applyDirectorySync, preview.reset);
  const [plan, newUsers] = [preview.data, apply.data?.newUsers ?? []];
  const found = plan ?? directory.lastRun;
  function look(): void {
    apply.reset();
    preview.run({});
  }
  const previewButton = (
    <Button icon={RefreshCw} isPending={preview.isPending} isDisabled={apply.isPending} onPress={look}>
      {t(plan ? "again" : "preview")}
    </Button>
  );
  const applyButton = plan && (plan.effectCount > 0 || directory.everySeconds === null) && (
    <Button
      variant={plan.hold ? "danger" : "primary"}
      isPending={apply.isPending}
      onPress={() => apply.run({ expected: plan.fingerprint })}
    >
      {t(directory.everySeconds === null ? "start" : "apply")}
    </Button>
  );
  return (
    <Section title={t("title")} description={t("about")} actions={directory.maySync && previewButton}>
      <DirectoryFacts {...directory} />
      <RefusalNotice refusal={apply.refusal ?? preview.refusal} />
      <div role="status" className="empty:-mb-3">
        {apply.data && (
          <Notice tone="accent" action={newUsers.length > 0 && <PasswordLinksButton small users={newUsers} />}>
            {t("applied")} {newUsers.length > 0 && t("newUsers", { count: newUsers.length })}
          </Notice>
        )}
      </div>
      {plan && (
        <div className="rounded-lg border p-4">
          <Section title={t("plan")} description={t("read", { count: plan.peopleCount })} actions={applyButton}>
            {plan.hold && <Notice tone="warning">{say(plan.hold)}</Notice>}
            {plan.summary.length > 0 && <Summary summary={plan.summary} />}
            <PreviewBody preview={plan} />
          </Section>
        </div>
      )}
      {found && <Leftovers {...found} onSettled={look} />}
    </Section>
  );
}

/** The directory's place on the Server page. That none is set up is said only to the administrator. */
export function DirectorySection() {
  const [t, { isAdmin }] = [useTranslations("directory"), useViewer()];
  const { data } = useView("directory", {});
  if (!data && !(data === null && isAdmin)) return null;
  return (
    <div className="mt-8">
      {data ? <Syncing directory={data} /> : <Section title={t("title")} description={t.rich("none", RICH)} />}
    </div>
  );
}
