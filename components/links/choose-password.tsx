"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useSyncExternalStore } from "react";
import { choosePassword, openPasswordLink } from "@/app/actions/links";
import { PasswordOwner, useNewPassword } from "@/components/account/new-password";
import { RICH } from "@/components/changes/change-text";
import { settle } from "@/components/data/outcome";
import { Entrance } from "@/components/shell/entrance";
import { Button, LinkButton } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";

function onHashChange(changed: () => void): () => void {
  window.addEventListener("hashchange", changed);
  return () => window.removeEventListener("hashchange", changed);
}

function Choosing({ token, user, minLength }: { token: string; user: string; minLength: number }) {
  const t = useTranslations();
  const chosen = useNewPassword(user, minLength);
  const { mutate, data, isPending } = useMutation({
    mutationFn: (password: string) => settle(choosePassword({ token, password })),
    gcTime: 0,
  });
  if (data?.ok) {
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
  const refusal = data?.refusal;
  return (
    <Entrance title={t("links.choose.title")} description={t.rich("links.choose.description", { ...RICH, user })}>
      <Form
        className="flex flex-col gap-4"
        onSubmit={() => {
          const password = chosen.take();
          if (password !== undefined && !isPending) mutate(password);
        }}
      >
        <PasswordOwner user={user} />
        {chosen.fields(refusal?.field === "password" ? refusal : undefined)}
        <RefusalNotice refusal={refusal?.field === "password" ? undefined : refusal} />
        <Button type="submit" variant="primary" isPending={isPending}>
          {t("links.choose.submit")}
        </Button>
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
