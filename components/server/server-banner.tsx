"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { usePathname } from "next/navigation";
import { useEffect, useRef } from "react";
import { useSay } from "@/components/data/use-say";
import { loadingOf, viewQuery } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { ServerStatus } from "@/lib/services/server/status";
import { useAge } from "./age";
import { healthOf } from "./health";
import { Comparing } from "./comparing";

const READING_MS = 1000;

/** Calls `onChange` whenever the value differs from the last one that was defined. */
function useOnChange(value: string | undefined, onChange: () => unknown): void {
  const last = useRef(value);
  useEffect(() => {
    if (last.current !== undefined && value !== undefined && value !== last.current) onChange();
    last.current = value ?? last.current;
  });
}

/** Read on each page, and by the second only during the first read: polling for good would keep an idle sign-in alive. */
function useStatus() {
  const [client, enabled] = [useQueryClient(), useViewer().mode === "connected"];
  const view = loadingOf(
    useQuery({
      ...viewQuery("serverStatus", {}),
      enabled,
      refetchInterval: ({ state: { data } }) =>
        (data?.ok && data.value && healthOf(data.value) === "reading" && READING_MS) || false,
    }),
  );
  const status = view.data ?? undefined;
  const health = status && healthOf(status);
  useOnChange(usePathname(), () => enabled && view.retry());
  // What the page shows has come from a mirror that has since grown, or from a server that is back.
  useOnChange(health === "reading" ? `reading ${status?.progress?.done}` : health, () =>
    client.invalidateQueries({ queryKey: ["view"] }),
  );
  return { status, retry: view.retry };
}

function Down({ status: { problem, isDown, comparedAt, now }, retry }: { status: ServerStatus; retry: () => void }) {
  const [t, say, ageOf] = [useTranslations("server.banner"), useSay(), useAge(now)];
  const again = (
    <Button small onPress={retry}>
      {t("again")}
    </Button>
  );
  return (
    <Notice tone={isDown ? "danger" : "warning"} action={again}>
      <p className="font-medium">{problem && say(problem)}</p>
      <p>
        {isDown && `${t("down")} `}
        {t("age", { comparedAt: comparedAt === null ? "never" : "once", age: ageOf(comparedAt ?? now) })}
      </p>
    </Notice>
  );
}

/** Says so on every page while the mirror cannot be relied on: the server is down or not yet read, or comparing fails. */
export function ServerBanner() {
  const [t, { status, retry }] = [useTranslations("server.banner"), useStatus()];
  if (!status || healthOf(status) === "ok") return null;
  if (status.problem) return <Down status={status} retry={retry} />;
  return <Notice action={status.progress && <Comparing {...status.progress} />}>{t("reading")}</Notice>;
}
