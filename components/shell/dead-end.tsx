"use client";

import { useTranslations } from "next-intl";
import { buttonClass } from "@/components/ui/plain";
import { LoneCard } from "./lone-card";

export function DeadEnd({ kind }: { kind: "notFound" | "failure" }) {
  const t = useTranslations();
  return (
    <LoneCard title={t(`shell.${kind}.title`)} description={t(`shell.${kind}.description`)}>
      {/* eslint-disable-next-line @next/next/no-html-link-for-pages -- After a failure, only a whole new page is sure to work. */}
      <a href="/" className={buttonClass({ variant: "primary", children: true })}>
        {t("common.home")}
      </a>
    </LoneCard>
  );
}
