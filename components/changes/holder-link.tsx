import clsx from "clsx";
import { Tag, User } from "lucide-react";
import Link from "next/link";
import { holderHref } from "@/components/data/hrefs";
import type { Holder } from "@/lib/core/change";

/** A user's or role's name with its icon. `plain` is for a viewer who may not open that page. */
export function HolderLink({ kind, name, plain, className }: Holder & { plain?: boolean; className?: string }) {
  const Icon = kind === "user" ? User : Tag;
  const classes = clsx("inline-flex min-h-6 items-center gap-1.5 font-medium whitespace-nowrap", className);
  const content = (
    <>
      <Icon aria-hidden className="size-3.5 shrink-0 text-muted" />
      {name}
    </>
  );
  if (plain) return <span className={classes}>{content}</span>;
  return (
    <Link href={holderHref({ kind, name })} prefetch={false} className={clsx(classes, "hover:underline")}>
      {content}
    </Link>
  );
}
