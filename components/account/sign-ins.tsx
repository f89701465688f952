"use client";

import { useTranslations } from "next-intl";
import { endEveryonesSignIns, endSignIns } from "@/app/actions/account";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Badge, RefusalNotice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";

// In this order, since each browser and system also claims to be those after it.
const BROWSERS = Object.entries({ Edg: "Edge", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" });
const SYSTEMS = Object.entries({
  iPhone: "iOS",
  iPad: "iOS",
  Android: "Android",
  Windows: "Windows",
  Macintosh: "macOS",
  Linux: "Linux",
});

function deviceOf(agent: string): string {
  const known = [BROWSERS, SYSTEMS].flatMap((names) => names.find(([mark]) => agent.includes(mark))?.[1] ?? []);
  return known.length > 0 ? known.join(" · ") : agent.slice(0, 40);
}

export function EndEveryone() {
  const t = useTranslations("account.signIns");
  return (
    <ConfirmButton
      label={t("endEveryone")}
      title={t("endEveryone")}
      confirm={t("endAll")}
      action={() => endEveryonesSignIns({})}
    >
      {t("endEveryoneWarning")}
    </ConfirmButton>
  );
}

export function SignIns({ user }: { user: string }) {
  const t = useTranslations("account.signIns");
  const end = useAction(endSignIns);
  return (
    <Loaded view={useView("signIns", { user })} rows={2}>
      {(rows) =>
        rows.length === 0 ? (
          <Empty title={t("none")} />
        ) : (
          <div className="flex flex-col gap-3">
            <RefusalNotice refusal={end.refusal} />
            <Table
              label={t("title")}
              rows={rows}
              keyOf={({ id }) => id}
              columns={[
                {
                  header: t("device"),
                  className: "whitespace-nowrap",
                  cell: ({ agent }) => (agent ? deviceOf(agent) : "—"),
                },
                { header: t("address"), className: "max-sm:hidden", cell: ({ address }) => <Code>{address}</Code> },
                { header: t("since"), className: "max-lg:hidden", cell: ({ createdAt }) => <Time at={createdAt} /> },
                { header: t("lastSeen"), cell: ({ lastSeenAt }) => <Time at={lastSeenAt} /> },
                {
                  header: t("end"),
                  hideHeader: true,
                  className: "text-right",
                  cell: ({ id, isCurrent }) =>
                    isCurrent ? (
                      <Badge tone="accent">{t("current")}</Badge>
                    ) : (
                      <Button small onPress={() => end.run({ user, ids: [id] })}>
                        {t("end")}
                      </Button>
                    ),
                },
              ]}
            />
            {rows.filter(({ isCurrent }) => !isCurrent).length > 1 && (
              <Button className="self-start" isPending={end.isPending} onPress={() => end.run({ user })}>
                {t(rows.some(({ isCurrent }) => isCurrent) ? "endOthers" : "endAll")}
              </Button>
            )}
          </div>
        )
      }
    </Loaded>
  );
}
