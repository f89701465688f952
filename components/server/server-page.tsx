"use client";

import { RefreshCw, ServerOff } from "lucide-react";
import { useTranslations } from "next-intl";
import { compareNow } from "@/app/actions/server";
import { RICH } from "@/components/changes/change-text";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { Button, LinkButton } from "@/components/ui/button";
import { Code, CodeBlock } from "@/components/ui/code";
import { Fact } from "@/components/ui/fact";
import { Badge, Notice, RefusalNotice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { VOCABULARIES } from "@/lib/core/model/privilege";
import type { ServerDescription } from "@/lib/services/server/status";
import { useAge } from "./age";
import { HealthDot, healthOf } from "./health";
import { Comparing } from "./comparing";

const CONNECTING = ["export GRANTREE_DATA_DIR=./connected", "grantree connect iotdb://HOST:6667", "grantree serve"];

function Facts({ server }: { server: ServerDescription }) {
  const [t, ageOf, health] = [useTranslations("server"), useAge(server.now), healthOf(server)];
  const account = useNamed(server.account);
  const { url, comparedAt, progress, users, roles } = server;
  return (
    <dl className="divide-y rounded-lg border">
      <Fact name={t("page.health")}>
        <HealthDot health={health} />
        {t(`health.${health}`)}
      </Fact>
      <Fact name={t("page.address")}>
        <Code>{url}</Code>
        <Badge>{url.startsWith("iotdbs:") ? "TLS" : t("page.plain")}</Badge>
      </Fact>
      <Fact name={t("page.version")}>
        IoTDB {server.version}
        <Badge>{t("page.globals", { count: VOCABULARIES[server.generation].globals.length })}</Badge>
      </Fact>
      <Fact
        name={t("page.account")}
        note={server.accountIsAdmin ? t.rich("page.administrator", RICH) : t("page.dedicated")}
      >
        {account}
      </Fact>
      <Fact name={t("page.compared")} note={t("page.every", { seconds: server.pollSeconds })}>
        {comparedAt === null ? (
          t("page.never")
        ) : (
          <>
            <Time at={comparedAt} to="second" />
            <span className="text-muted">{ageOf(comparedAt)}</span>
            {progress && <Comparing {...progress} />}
          </>
        )}
      </Fact>
      <Fact name={t("page.mirror")}>{t("page.counts", { users, roles })}</Fact>
    </dl>
  );
}

function Warnings({ server: { warnings } }: { server: ServerDescription }) {
  const say = useSay();
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul className="flex flex-col gap-1.5 wrap-anywhere">
        {warnings
          .map((each) => say(each))
          .map((text) => (
            <li key={text}>{text}</li>
          ))}
      </ul>
    </Notice>
  );
}

function Standalone() {
  const t = useTranslations("server.alone");
  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <Empty icon={ServerOff} title={t("title")}>
        {t("description")}
      </Empty>
      <Section title={t("how")} description={t("steps")}>
        <CodeBlock label={t("commands")} lines={CONNECTING} />
      </Section>
    </div>
  );
}

export function ServerPage() {
  const [t, compare] = [useTranslations(), useAction(compareNow)];
  const view = useView("server", {}, { refetchMs: compare.isPending && 1000 });
  const found = compare.data;
  const button = (
    <Button icon={RefreshCw} isPending={compare.isPending} onPress={() => compare.run({})}>
      {t("server.page.compare")}
    </Button>
  );
  const history = (
    <LinkButton small href="/history">
      {t("server.page.history")}
    </LinkButton>
  );
  return (
    <>
      <PageHeader
        title={t("shell.nav.server")}
        description={view.data && t("server.page.description")}
        actions={view.data && button}
      />
      <Loaded view={view} rows={6}>
        {(server) =>
          server ? (
            <div className="flex flex-col gap-3">
              {/* A server that cannot be used is in the banner above. */}
              <RefusalNotice refusal={server.problem ? undefined : compare.refusal} />
              {server.unsettled && <Notice tone="warning">{t("server.page.unsettled")}</Notice>}
              <Warnings server={server} />
              <div role="status" className="empty:-mb-3">
                {found && (
                  <Notice tone="accent" action={found.changes > 0 && history}>
                    {t("server.page.found", found)}
                  </Notice>
                )}
              </div>
              <Facts server={server} />
            </div>
          ) : (
            <Standalone />
          )
        }
      </Loaded>
    </>
  );
}
