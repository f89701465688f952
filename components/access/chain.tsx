"use client";

import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { GrantText } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { useViewer } from "@/components/shell/viewer";
import { Badge } from "@/components/ui/notice";
import type { Grant } from "@/lib/core/model/change";
import { isSeriesPrivilege, type Privilege } from "@/lib/core/model/privilege";

const Arrow = () => <ArrowRight aria-hidden className="size-3 shrink-0 text-muted" />;

/** How a grant gives the privilege that was asked about: from `user`, if given, through its role, to the grant. */
export function Chain({ user, grant, asked }: { user?: string; grant: Grant; asked: Privilege }) {
  const [t, { admin }] = [useTranslations("access.chain"), useViewer()];
  const { holder, privilege } = grant;
  const isAdmin = holder.kind === "user" && holder.name === admin;
  return (
    <div className="flex flex-wrap items-center gap-x-2 text-sm">
      {user && (
        <>
          <HolderLink kind="user" name={user} plain />
          <Arrow />
        </>
      )}
      {holder.kind === "role" ? (
        <HolderLink {...holder} />
      ) : (
        <span className="text-muted">{t(isAdmin ? "admin" : "own")}</span>
      )}
      {!isAdmin && (
        <>
          <Arrow />
          <span className="min-w-0">
            <GrantText grant={grant} />
          </span>
        </>
      )}
      {privilege !== asked && isSeriesPrivilege(privilege) && <Badge>{t("includes")}</Badge>}
    </div>
  );
}
