"use client";

import { useTranslations } from "next-intl";
import type { ComponentProps } from "react";
import { TextField } from "@/components/ui/field";

/** For a code from the app, or a recovery code. */
export function CodeField(props: Omit<ComponentProps<typeof TextField>, "label">) {
  const t = useTranslations("account.factor");
  return (
    <TextField mono name="code" autoComplete="one-time-code" label={t("code")} description={t("codeHint")} {...props} />
  );
}
