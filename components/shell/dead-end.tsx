"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { buttonClass } from "@/components/ui/plain";
import { Entrance } from "./entrance";

export function DeadEnd({ kind }: { kind: "notFound" | "failure" }) {
  const t = useTranslations();
  return (
    <Entrance title={t(`shell.${kind}.title`)} description={t(`shell.${kind}.description`)}>
      <Link href="/" prefetch={false} className={buttonClass({ variant: "primary", children: true })}>
        {t("common.home")}
      </Link>
    </Entrance>
  );
}
