"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { RICH } from "@/components/changes/change-text";
import { landingHref } from "@/components/shell/destinations";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { usePasswordChange } from "./use-password-change";

export function PasswordPage() {
  const [t, viewer, router] = [useTranslations(), useViewer(), useRouter()];
  const { fields, run, isPending } = usePasswordChange(viewer.name, () => router.push(landingHref(viewer)));
  const isConsoleAccount = viewer.consoleAccount === viewer.name;
  return (
    <>
      <PageHeader
        parent={{ href: "/account", label: t("shell.nav.account") }}
        title={t("account.password.title")}
        description={!isConsoleAccount && t("account.password.description")}
      />
      {isConsoleAccount ? (
        <Notice className="max-w-2xl">{t.rich("server.page.administrator", RICH)}</Notice>
      ) : (
        <Form className="flex max-w-sm flex-col gap-4" onSubmit={run}>
          {fields}
          <Button type="submit" variant="primary" isPending={isPending} className="sm:self-start">
            {t("account.password.title")}
          </Button>
        </Form>
      )}
    </>
  );
}
