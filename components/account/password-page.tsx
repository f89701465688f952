"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { changePassword } from "@/app/actions/account";
import { settle } from "@/components/data/outcome";
import { Entrance } from "@/components/shell/entrance";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { buttonClass, PlainButton } from "@/components/ui/plain";
import { useToast } from "@/components/ui/toast";
import type { Refusal } from "@/lib/core/model/refusal";
import { usePasswordFields } from "./password-fields";

interface Props {
  readonly user: string;
  /** The user as a sentence names them. */
  readonly named: string;
  readonly minLength: number;
  /** The console may not change the password with which it connects. */
  readonly isConsoleAccount: boolean;
  readonly landing: string;
}

/** Many come for nothing else, so it stands apart from the console and loads none of it. */
export function PasswordPage({ user, named, minLength, isConsoleAccount, landing }: Props) {
  const [t, router, toast] = [useTranslations(), useRouter(), useToast()];
  const [refusal, setRefusal] = useState<Refusal>();
  const [isPending, start] = useTransition();
  const { fields, submit } = usePasswordFields(user, true, minLength, refusal);
  const send = (input: Parameters<typeof changePassword>[0]): void =>
    start(async () => {
      setRefusal(undefined);
      const result = await settle(changePassword(input));
      if (!result.ok) return setRefusal(result.refusal);
      toast(t("account.password.changed"));
      start(() => router.push(landing));
    });
  return (
    <Entrance title={t("account.password.title")} description={t("account.signedInAs", { user: named })}>
      {isConsoleAccount ? (
        <Notice>{t.rich("server.page.administrator", { code: (text) => <code>{text}</code> })}</Notice>
      ) : (
        <Form className="flex flex-col gap-4" onSubmit={() => !isPending && submit(send)}>
          {fields}
          <p className="text-sm text-muted">{t("account.password.description")}</p>
          <PlainButton type="submit" variant="primary" isPending={isPending}>
            {t("account.password.title")}
          </PlainButton>
        </Form>
      )}
      <a href={landing} className={buttonClass({ variant: "ghost", className: "-mt-3", children: true })}>
        {t("account.password.back")}
      </a>
    </Entrance>
  );
}
