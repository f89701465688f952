"use client";

import { useTranslations } from "next-intl";
import { useActionState } from "react";
import { signIn } from "@/app/actions/account";
import { withQuery } from "@/components/data/hrefs";
import { Entrance } from "@/components/shell/entrance";
import { RefusalNotice } from "@/components/ui/notice";
import { buttonClass, inputClass, labelClass, PlainButton } from "@/components/ui/plain";
import type { Backend } from "@/lib/runtime/runtime";

/** Plain inputs, so that what a password manager fills in before the page is live is kept. */
export function SignInForm({ next, mode, hasProvider }: { next: string; mode: Backend["mode"]; hasProvider: boolean }) {
  const [t, sso] = [useTranslations("account"), useTranslations("sso")];
  const [{ user, refusal }, submit, isPending] = useActionState(signIn, { user: "" });
  return (
    <Entrance title={t("signIn.title")} description={t(`signIn.${mode}`)}>
      <form action={submit} className="flex flex-col gap-4">
        <input type="hidden" name="next" value={next} />
        <label className="flex flex-col gap-1.5">
          <span className={labelClass}>{t("userName")}</span>
          <input
            name="user"
            defaultValue={user}
            required
            autoFocus
            autoComplete="username"
            autoCapitalize="none"
            spellCheck={false}
            className={inputClass}
          />
        </label>
        <label className="flex flex-col gap-1.5">
          <span className={labelClass}>{t("signIn.password")}</span>
          <input name="password" type="password" required autoComplete="current-password" className={inputClass} />
        </label>
        <RefusalNotice refusal={refusal} />
        <PlainButton type="submit" variant="primary" isPending={isPending}>
          {t("signIn.title")}
        </PlainButton>
      </form>
      {hasProvider && (
        <a href={withQuery("/sso", { next })} className={buttonClass({ children: true })}>
          {sso("signIn")}
        </a>
      )}
      <details className="text-sm text-muted">
        <summary className="cursor-pointer">{t("signIn.forgot")}</summary>
        <p className="mt-2">{t("signIn.forgotUser")}</p>
        {mode === "standalone" && <p className="mt-2">{t("signIn.forgotRoot")}</p>}
      </details>
    </Entrance>
  );
}
