"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useViewer } from "@/components/shell/viewer";
import { Badge } from "@/components/ui/notice";
import type { Profile } from "@/lib/core/rules/profile";

/** "Wind operations · anna@example.com". Nothing where nothing is known. */
export function ProfileLine({ profile, className }: { profile: Profile | null; className?: string }) {
  const t = useTranslations("people.attribute");
  const { service, department, email } = profile ?? {};
  const where = [service && t("service"), department].filter(Boolean).join(" · ");
  if (!where && !email) return null;
  return (
    <span className={clsx("wrap-anywhere text-muted", className)}>
      <bdi>{where}</bdi>
      {/* A table's column on a phone would break an address into pieces. */}
      <span className={clsx(where && "max-sm:in-[td]:hidden")}>
        {where && email && " · "}
        {email}
      </span>
    </span>
  );
}

/** A user in a row of a list: who they are, with any badges beside the name. */
export function Person({ name, profile, children }: { name: string; profile: Profile | null; children?: ReactNode }) {
  const [t, { may }] = [useTranslations("people.attribute"), useViewer()];
  return (
    <div className="flex flex-col">
      <div className="flex flex-wrap items-center gap-x-2">
        <HolderLink kind="user" name={name} profile={profile} plain={!may.listUsers} />
        {profile?.suspended && <Badge tone="warning">{t("suspended")}</Badge>}
        {profile?.auditor && <Badge>{t("auditor")}</Badge>}
        {children}
      </div>
      <ProfileLine profile={profile} className="pl-5 text-xs" />
    </div>
  );
}
