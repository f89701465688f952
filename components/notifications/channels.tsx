"use client";

import { Mail, Send, Webhook } from "lucide-react";
import { useTranslations } from "next-intl";
import { sendTestNotification } from "@/app/actions/notifications";
import { RICH } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import { Badge, Notice, RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import { useToast } from "@/components/ui/toast";
import type { ViewOutput } from "@/lib/services/views";

type Channel = ViewOutput<"channels">["channels"][number];

function Stuck({ stuck, failed }: Channel) {
  const t = useTranslations("notifications");
  return (
    <ul aria-label={t("stuck", { count: failed })} className="flex flex-col gap-2 text-xs">
      {stuck.map(({ id, type, reader, queuedAt, nextAt, problem }) => (
        <li key={id} className="rounded-md bg-subtle px-3 py-2">
          <p className="flex flex-wrap items-center gap-x-3">
            <Code>{type}</Code>
            {reader && <HolderLink plain kind="user" name={reader} />}
            <Time at={queuedAt} />
            <span className="text-muted sm:ml-auto">
              {nextAt === null ? t("givenUp") : t("next")} {nextAt !== null && <Time at={nextAt} to="second" />}
            </span>
          </p>
          {problem && <p className="wrap-anywhere text-danger">{problem}</p>}
        </li>
      ))}
      <More count={failed - stuck.length} />
      <li className="text-muted">{t("stuckHint")}</li>
    </ul>
  );
}

function ChannelItem({ format, ...each }: Channel & { format: string }) {
  const [t, toast] = [useTranslations("notifications"), useToast()];
  const test = useAction(sendTestNotification, () => toast(t("sent")));
  const { channel, host, queued, failed } = each;
  const Icon = channel === "mail" ? Mail : Webhook;
  return (
    <li className="flex flex-col gap-2 px-4 py-3 text-sm">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Icon aria-hidden className="size-4 text-muted" />
        <span className="font-medium">{t(`channel.${channel}`)}</span>
        <Code>{host}</Code>
        {channel === "webhook" && <Badge>{format}</Badge>}
        {failed > 0 ? (
          <Badge tone="danger">{t("stuck", { count: failed })}</Badge>
        ) : (
          <span className="text-muted">{t("queued", { count: queued })}</span>
        )}
        <Button small icon={Send} className="ml-auto" isPending={test.isPending} onPress={() => test.run({ channel })}>
          {t("sendTest")}
        </Button>
      </div>
      <RefusalNotice refusal={test.refusal} />
      {failed > 0 && <Stuck {...each} />}
    </li>
  );
}

/** The ways by which the console tells people things. That none is set up is said only to the administrator. */
export function Channels() {
  const [t, { isAdmin }] = [useTranslations("notifications"), useViewer()];
  const { data } = useView("channels", {});
  if (!data || (data.channels.length === 0 && !isAdmin)) return null;
  const { channels, format, site, hasPublicUrl } = data;
  return (
    <div className="mt-8 max-w-3xl">
      <Section title={t("title")} description={channels.length === 0 && t.rich("none", RICH)}>
        {channels.length > 0 && (
          <>
            {!hasPublicUrl && <Notice tone="warning">{t.rich("noPublicUrl", { ...RICH, site })}</Notice>}
            <ul className="divide-y rounded-lg border">
              {channels.map((channel) => (
                <ChannelItem key={channel.channel} {...channel} format={format} />
              ))}
            </ul>
          </>
        )}
      </Section>
    </div>
  );
}
