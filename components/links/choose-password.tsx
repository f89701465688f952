"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState, useSyncExternalStore } from "react";
import { choosePassword, openPasswordLink } from "@/app/actions/links";
import { linkIdentityByLink } from "@/app/actions/sso";
import { CodeField } from "@/components/account/code-field";
import { useNewPassword } from "@/components/account/new-password";
import { PasswordOwner } from "@/components/account/password-owner";
import { RICH } from "@/components/changes/change-text";
import { settle } from "@/components/data/outcome";
import { Entrance } from "@/components/shell/entrance";
import { Button, LinkButton } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { withFullName } from "@/lib/core/rules/profile";
import type { OpenLink } from "@/lib/services/links/links";

function onHashChange(changed: () => void): () => void {
  window.addEventListener("hashchange", changed);
  return () => window.removeEventListener("hashchange", changed);
}

function Choosing({ token, user, fullName, minLength, needsCode, hasProvider }: OpenLink & { token: string }) {
  const t = useTranslations();
  const chosen = useNewPassword(user, minLength);
  const [code, setCode] = useState("");
  const { mutate, data, isPending, variables } = useMutation({
    // Without a password, the link is used for single sign-on.
    mutationFn: async ({ password }: { password?: string }) => {
      if (password !== undefined) return settle(choosePassword({ token, password, code }));
      const departure = await settle(linkIdentityByLink({ token, code }));
      if (departure.ok) window.location.assign(departure.value);
      return departure;
    },
    gcTime: 0,
  });
  const isLinking = variables !== undefined && variables.password === undefined;
  if (data?.ok && !isLinking) {
    return (
      <Entrance title={t("links.choose.title")}>
        <div role="status">
          <Notice tone="accent">{t.rich("links.choose.done", { ...RICH, user })}</Notice>
        </div>
        <LinkButton href="/sign-in" variant="primary">
          {t("account.signIn.title")}
        </LinkButton>
      </Entrance>
    );
  }
  const refusal = data?.ok === false ? data.refusal : undefined;
  return (
    <Entrance
      title={t("links.choose.title")}
      description={t.rich("links.choose.description", { ...RICH, user: withFullName(user, fullName) })}
    >
      <Form
        className="flex flex-col gap-4"
        onSubmit={() => {
          const password = chosen.take();
          if (password !== undefined && !isPending) mutate({ password });
        }}
      >
        <PasswordOwner user={user} />
        {chosen.fields(refusal?.field === "password" ? refusal : undefined)}
        {needsCode && (
          <CodeField value={code} onChange={setCode} refusal={refusal?.field === "code" ? refusal : undefined} />
        )}
        <RefusalNotice
          refusal={refusal?.field === "password" || (needsCode && refusal?.field === "code") ? undefined : refusal}
        />
        <Button type="submit" variant="primary" isPending={isPending && !isLinking}>
          {t("links.choose.submit")}
        </Button>
        {hasProvider && (
          <Button isPending={isPending && isLinking} onPress={() => mutate({})}>
            {t("sso.byLink")}
          </Button>
        )}
      </Form>
    </Entrance>
  );
}

/** Where a password link leads. Its token is the address's fragment, which only this script can see. */
export function ChoosePassword() {
  const t = useTranslations();
  const token = useSyncExternalStore(
    onHashChange,
    () => window.location.hash.slice(1),
    () => undefined,
  );
  const { data: link } = useQuery({
    queryKey: ["link", token],
    queryFn: () => settle(openPasswordLink({ token: token ?? "" })),
    enabled: token !== undefined,
    staleTime: Infinity,
  });
  if (link?.ok) return <Choosing key={token} token={token ?? ""} {...link.value} />;
  return (
    <Entrance title={t("links.choose.title")}>
      {link ? <RefusalNotice refusal={link.refusal} /> : <Skeleton rows={3} />}
      {link && <LinkButton href="/sign-in">{t("account.signIn.title")}</LinkButton>}
    </Entrance>
  );
}
