"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Fragment, type ReactNode } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useViewer } from "@/components/shell/viewer";
import { Badge } from "@/components/ui/notice";
import type { Profile } from "@/lib/core/rules/profile";

/** "Wind operations · anna@example.com". Nothing where nothing is known. */
export function ProfileLine({ profile, className }: { profile: Profile | null; className?: string }) {
  const t = useTranslations("people.attribute");
  const parts = [profile?.service && t("service"), profile?.department, profile?.email].filter(Boolean);
  if (parts.length === 0) return null;
  return (
    <span className={clsx("wrap-anywhere text-muted", className)}>
      {parts.map((part, i) => (
        <Fragment key={i}>
          {i > 0 && " · "}
          <bdi>{part}</bdi>
        </Fragment>
      ))}
    </span>
  );
}

/** A user in a row of a list: who they are, with any badges beside the name. */
export function Person({ name, profile, children }: { name: string; profile: Profile | null; children?: ReactNode }) {
  const [t, { may }] = [useTranslations("people.attribute"), useViewer()];
  return (
    <div className="flex flex-col">
      <div className="flex flex-wrap items-center gap-x-2">
        <HolderLink kind="user" name={name} profile={profile} plain={!may.manageUsers} />
        {profile?.suspended && <Badge tone="warning">{t("suspended")}</Badge>}
        {children}
      </div>
      <ProfileLine profile={profile} className="pl-5 text-xs" />
    </div>
  );
}
