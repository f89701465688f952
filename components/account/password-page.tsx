"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page";
import { usePasswordChange } from "./use-password-change";

export function PasswordPage() {
  const [t, viewer, router] = [useTranslations(), useViewer(), useRouter()];
  const { fields, run, isPending } = usePasswordChange(viewer.name, () => router.push("/"));
  return (
    <>
      <PageHeader
        parent={{ href: "/account", label: t("shell.nav.account") }}
        title={t("account.password.title")}
        description={t("account.password.description")}
      />
      <Form className="flex max-w-sm flex-col gap-4" onSubmit={run}>
        {fields}
        <Button type="submit" variant="primary" isPending={isPending} className="sm:self-start">
          {t("account.password.title")}
        </Button>
      </Form>
    </>
  );
}
