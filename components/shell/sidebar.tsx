"use client";

import { LogOut, Search } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useState } from "react";
import { signOut } from "@/app/actions/account";
import { settle } from "@/components/data/outcome";
import { ServerBadge } from "@/components/server/server-badge";
import { Button } from "@/components/ui/button";
import { confirmLeaving } from "@/components/ui/leave-guard";
import { Badge, RefusalNotice } from "@/components/ui/notice";
import type { Refusal } from "@/lib/core/model/refusal";
import { withFullName } from "@/lib/core/rules/profile";
import { destinationsFor, waitingFor } from "./destinations";
import { Preferences } from "./preferences";
import { useViewer } from "./viewer";

export function Sidebar({ onSearch, onNavigate }: { onSearch: () => void; onNavigate?: () => void }) {
  const [t, viewer, pathname] = [useTranslations("shell"), useViewer(), usePathname()];
  const [refusal, setRefusal] = useState<Refusal>();
  async function leave(): Promise<void> {
    if (!confirmLeaving()) return;
    sessionStorage.clear();
    const result = await settle(signOut({}));
    // A whole new page, so that nothing that was read for this person stays in memory for the next.
    if (result.ok) window.location.replace("/sign-in");
    else setRefusal(result.refusal);
  }
  return (
    <div className="flex min-h-0 flex-1 flex-col gap-3">
      <ServerBadge />
      <button
        type="button"
        onClick={onSearch}
        className="flex h-8 shrink-0 cursor-pointer items-center gap-2 rounded-md border bg-surface px-2 text-sm text-muted hover:text-ink"
      >
        <Search aria-hidden className="size-4" />
        {t("search")}
        <kbd className="ml-auto font-sans text-xs pointer-coarse:hidden">Ctrl K</kbd>
      </button>
      <nav aria-label={t("pages")} className="-m-1 flex flex-1 flex-col gap-0.5 overflow-y-auto p-1">
        {destinationsFor(viewer).map(({ id, icon: Icon }) => (
          <Link
            key={id}
            href={`/${id}`}
            prefetch={false}
            onClick={onNavigate}
            aria-current={pathname.split("/")[1]?.replace("requests", "home") === id ? "page" : undefined}
            className="flex h-8 shrink-0 items-center gap-2.5 rounded-md px-2 text-sm font-medium text-muted hover:bg-hover hover:text-ink aria-[current]:bg-hover aria-[current]:text-ink pointer-coarse:h-10"
          >
            <Icon aria-hidden className="size-4" />
            {t(`nav.${id}`)}
            {id === "home" && waitingFor(viewer) > 0 && (
              <Badge tone="accent" className="ml-auto">
                {waitingFor(viewer)}
              </Badge>
            )}
          </Link>
        ))}
      </nav>
      <RefusalNotice refusal={refusal} />
      <div className="flex items-center border-t pt-2">
        <span
          title={withFullName(viewer.name, viewer.fullName)}
          className="mr-auto grid px-2 text-sm font-medium *:truncate"
        >
          <bdi>{viewer.fullName ?? viewer.name}</bdi>
          {viewer.fullName && <bdi className="text-xs font-normal text-muted">{viewer.name}</bdi>}
        </span>
        <Preferences />
        <Button variant="ghost" icon={LogOut} aria-label={t("signOut")} onPress={() => void leave()} />
      </div>
    </div>
  );
}
