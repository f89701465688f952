"use client";

import { useTranslations } from "next-intl";
import { useCursors } from "@/components/data/use-paging";
import { useView } from "@/components/data/use-view";
import { PageHeader } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { NewerOlder } from "@/components/ui/table";
import { RequestItem } from "./request-item";

export function RequestsPage() {
  const [t, cursors] = [useTranslations(), useCursors<number>()];
  const view = useView("requests", { cursor: cursors.cursor }, { keepPrevious: true });
  return (
    <>
      <PageHeader
        parent={{ href: "/home", label: t("shell.nav.home") }}
        title={t("requests.title")}
        description={t("requests.description")}
      />
      <Loaded view={view}>
        {({ requests, cursor: next }) => (
          <div className="flex flex-col gap-3">
            {requests.length === 0 ? (
              <Empty title={t("requests.none")} />
            ) : (
              <ul aria-label={t("requests.title")} className="divide-y rounded-lg border">
                {requests.map((request) => (
                  <RequestItem key={request.id} request={request} />
                ))}
              </ul>
            )}
            <NewerOlder {...cursors} next={next} />
          </div>
        )}
      </Loaded>
    </>
  );
}
