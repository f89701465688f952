"use client";

import { useTranslations } from "next-intl";
import { useHasTables } from "@/components/shell/use-has-tables";
import { Select } from "@/components/ui/select";
import type { Dialect } from "@/lib/core/model/scope";

interface DialectSelectProps {
  readonly value: Dialect;
  readonly onChange: (dialect: Dialect) => void;
  readonly hideLabel?: boolean;
}

/** Shows nothing where there is only the tree. */
export function DialectSelect(props: DialectSelectProps) {
  const t = useTranslations("console.dialect");
  const options = (["tree", "table"] as const).map((value) => ({ value, label: t(value) }));
  return useHasTables() && <Select label={t("label")} options={options} className="w-36 shrink-0" {...props} />;
}
