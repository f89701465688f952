"use client";

import { useTranslations } from "next-intl";
import { useActionState } from "react";
import { giveCode } from "@/app/actions/account";
import { signInHref } from "@/components/data/hrefs";
import { Entrance } from "@/components/shell/entrance";
import { inputClass, labelClass, PlainButton } from "@/components/ui/plain";
import { RefusalNotice } from "@/components/ui/notice";
import { TextLink } from "@/components/ui/text-link";

/** The second step of signing in. A plain form, as the first is. */
export function CodeForm({ next }: { next: string }) {
  const t = useTranslations("account");
  const [{ refusal }, submit, isPending] = useActionState(giveCode, {});
  return (
    <Entrance title={t("factor.title")} description={t("refusal.codeNeeded")}>
      <form action={submit} className="flex flex-col gap-4">
        <input type="hidden" name="next" value={next} />
        <label className="flex flex-col gap-1.5">
          <span className={labelClass}>{t("factor.code")}</span>
          <input
            name="code"
            required
            autoFocus
            autoComplete="one-time-code"
            autoCapitalize="none"
            spellCheck={false}
            className={`${inputClass} font-mono`}
          />
        </label>
        <RefusalNotice refusal={refusal} />
        <PlainButton type="submit" variant="primary" isPending={isPending}>
          {t("signIn.title")}
        </PlainButton>
      </form>
      <p className="text-xs text-muted">
        {t("factor.lost")} <TextLink href={signInHref(next)}>{t("factor.startAgain")}</TextLink>
      </p>
    </Entrance>
  );
}
