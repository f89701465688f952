"use client";

import clsx from "clsx";
import { Bot, Tag, User } from "lucide-react";
import Link from "next/link";
import { holderHref } from "@/components/data/hrefs";
import { useProfile } from "@/components/data/use-profile";
import { Name } from "@/components/ui/name";
import type { Holder } from "@/lib/core/model/change";
import type { Profile } from "@/lib/core/rules/profile";

/** A full name is anyone's text and two can be alike, so the login name always stands beside it. */
export function FullName({ name, fullName }: { name: string; fullName: string | null | undefined }) {
  if (!fullName) return <Name>{name}</Name>;
  return (
    <span className="flex min-w-0 flex-wrap gap-x-[0.45em]">
      <bdi className="min-w-0 wrap-anywhere">{fullName}</bdi>{" "}
      <span className="font-normal text-muted">
        <Name>{name}</Name>
      </span>
    </span>
  );
}

interface Props extends Holder {
  /** For a viewer who may not open that page. */
  readonly plain?: boolean;
  /** A user's, where the view has it. Otherwise it is looked up. */
  readonly profile?: Profile | null;
  readonly className?: string;
}

/** A user's or role's name with its icon. */
export function HolderLink({ kind, name, plain, profile: given, className }: Props) {
  const profile = useProfile(name, kind === "user", given);
  const Icon = kind === "role" ? Tag : profile?.service ? Bot : User;
  const classes = clsx("inline-flex min-h-6 items-center align-top font-medium", className);
  const content = (
    <span className="flex gap-1.5">
      <Icon aria-hidden className="h-lh w-3.5 shrink-0 text-muted" />
      <FullName name={name} fullName={profile?.fullName} />
    </span>
  );
  if (plain) return <span className={classes}>{content}</span>;
  return (
    <Link href={holderHref({ kind, name })} prefetch={false} className={clsx(classes, "hover:underline")}>
      {content}
    </Link>
  );
}
