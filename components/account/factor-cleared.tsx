"use client";

import { useTranslations } from "next-intl";
import { useView } from "@/components/data/use-view";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useFormatTime } from "@/components/ui/time";
import type { Clearing } from "@/lib/services/account/ways-in";

export function ClearingText({ by, at }: Clearing) {
  const [t, formatTime] = [useTranslations("account.factor"), useFormatTime()];
  return t(by === null ? "clearedOnMachine" : "clearedBy", { by: by ?? "", time: formatTime(at) });
}

/** Tells those too who get no mail. */
export function FactorCleared() {
  const [t, { data }] = [useTranslations("shell.nav"), useView("factorCleared", {})];
  const toAccount = (
    <LinkButton small href="/account">
      {t("account")}
    </LinkButton>
  );
  return (
    data && (
      <Notice tone="warning" action={toAccount}>
        <ClearingText {...data} />
      </Notice>
    )
  );
}
