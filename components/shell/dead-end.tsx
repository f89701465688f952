"use client";

import { useTranslations } from "next-intl";
import { LinkButton } from "@/components/ui/button";
import { Entrance } from "./entrance";

export function DeadEnd({ kind }: { kind: "notFound" | "failure" }) {
  const t = useTranslations();
  return (
    <Entrance title={t(`shell.${kind}.title`)} description={t(`shell.${kind}.description`)}>
      <LinkButton href="/" variant="primary">
        {t("common.home")}
      </LinkButton>
    </Entrance>
  );
}
