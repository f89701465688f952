"use client";

import { useTranslations } from "next-intl";
import { useEffect } from "react";
import { Entrance } from "@/components/shell/entrance";
import { LinkButton } from "@/components/ui/button";
import { RefusalNotice } from "@/components/ui/notice";

/** On which a window that has signed in again tells the page that opened it, by the user's name. */
export const SIGNED_IN_AGAIN = "signed in again";

export function SignedInAgain({ user }: { user: string }) {
  const t = useTranslations("sso");
  useEffect(() => {
    const channel = new BroadcastChannel(SIGNED_IN_AGAIN);
    channel.postMessage(user);
    return () => channel.close();
  }, [user]);
  return (
    <Entrance title={t("confirmed")}>
      <p className="text-sm">{t("closeWindow")}</p>
    </Entrance>
  );
}

export function SsoProblem({ problem, next }: { problem: string; next: string }) {
  const t = useTranslations("sso");
  return (
    <Entrance title={t("title")}>
      <RefusalNotice refusal={{ key: problem, values: {} }} />
      <LinkButton href={next}>{t("back")}</LinkButton>
    </Entrance>
  );
}
