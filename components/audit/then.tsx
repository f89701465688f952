"use client";

import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { GrantText } from "@/components/changes/change-text";
import { FullName } from "@/components/changes/holder-link";
import { holderHref } from "@/components/data/hrefs";
import { Name } from "@/components/ui/name";
import { Badge } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { Grant, Holder } from "@/lib/core/model/change";
import { isoTime } from "@/lib/core/model/time";
import type { Stretch } from "@/lib/services/audit/stretches";

/** A name of the past. It leads to that moment, and never shows the profile of whoever has the name today. */
export function NameThen({ at, fullName, ...holder }: Holder & { at: number; fullName: string | undefined }) {
  return (
    <Link
      href={holderHref(holder, { tab: "past", at: isoTime(at) })}
      prefetch={false}
      className="font-medium hover:underline"
    >
      <FullName name={holder.name} fullName={fullName} />
    </Link>
  );
}

/** A grant of the past, behind the role that had it. */
export function GrantThen({ grant, withHolder = true }: { grant: Grant; withHolder?: boolean }) {
  const t = useTranslations("audit.past");
  return (
    <div className="flex flex-wrap items-center gap-x-2 text-sm">
      {withHolder && (
        <>
          {grant.holder.kind === "role" ? (
            <Name>{grant.holder.name}</Name>
          ) : (
            <span className="text-muted">{t("own")}</span>
          )}
          <ArrowRight aria-hidden className="size-3 shrink-0 text-muted" />
        </>
      )}
      <span className="min-w-0">
        <GrantText grant={grant} />
      </span>
      {grant.grantOption && <Badge>{t("option")}</Badge>}
    </div>
  );
}

/** From when to when, and by which entries. */
export function StretchText({ from, fromEntry, to, toEntry }: Stretch) {
  const t = useTranslations("audit.past");
  const entry = (id: number | null) => id !== null && <span className="text-xs text-muted"> #{id}</span>;
  return (
    <p className="flex flex-wrap gap-x-2">
      <span>
        <Time at={from} />
        {entry(fromEntry)}
      </span>
      <span aria-hidden>–</span>
      <span>
        {to === null ? <span className="text-muted">{t("toTheEnd")}</span> : <Time at={to} />}
        {entry(toEntry)}
      </span>
    </p>
  );
}

export function Fate({ name, nameToday }: { name: string; nameToday: string | null }) {
  const t = useTranslations("audit.past");
  if (nameToday === name) return null;
  return (
    <span className="text-xs text-muted">{nameToday === null ? t("dropped") : t("renamed", { name: nameToday })}</span>
  );
}
