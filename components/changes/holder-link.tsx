import clsx from "clsx";
import { Tag, User } from "lucide-react";
import Link from "next/link";
import { holderHref } from "@/components/data/hrefs";
import { Name } from "@/components/ui/name";
import type { Holder } from "@/lib/core/model/change";

/** A user's or role's name with its icon. `plain` is for a viewer who may not open that page. */
export function HolderLink({ kind, name, plain, className }: Holder & { plain?: boolean; className?: string }) {
  const Icon = kind === "user" ? User : Tag;
  const classes = clsx("inline-flex min-h-6 items-center align-top font-medium", className);
  const content = (
    <span className="flex gap-1.5">
      <Icon aria-hidden className="h-lh w-3.5 shrink-0 text-muted" />
      <Name>{name}</Name>
    </span>
  );
  if (plain) return <span className={classes}>{content}</span>;
  return (
    <Link href={holderHref({ kind, name })} prefetch={false} className={clsx(classes, "hover:underline")}>
      {content}
    </Link>
  );
}
