"use client";

import { useTranslations } from "next-intl";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { HealthDot, healthOf } from "./health";

/** Which server, if any, the console acts on. */
export function ServerBadge() {
  const [t, connected] = [useTranslations("server"), useViewer().mode === "connected"];
  const status = useView("serverStatus", {}, { enabled: connected }).data ?? undefined;
  const health = status && healthOf(status);
  const address = status?.url.replace(/^\w+:\/\/|\/$/g, "") ?? "";
  const title = health && t("badge", { address, health: t(`health.${health}`) });
  return (
    <p title={title} className="flex min-w-0 items-center gap-2 px-2 text-xs text-muted">
      <HealthDot health={health} />
      <span className="truncate">{connected ? `IoTDB · ${address}` : t("standalone")}</span>
    </p>
  );
}
