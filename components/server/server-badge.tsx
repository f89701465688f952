"use client";

import { useTranslations } from "next-intl";

/** Which server, if any, the console acts on. */
export function ServerBadge() {
  const t = useTranslations("server");
  return (
    <p className="flex min-w-0 items-center gap-2 px-2 text-xs text-muted">
      <span aria-hidden className="size-2 shrink-0 rounded-full border border-control" />
      <span className="truncate">{t("standalone")}</span>
    </p>
  );
}
