"use client";

import type { LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, RefusalNotice } from "@/components/ui/notice";
import type { Message } from "@/lib/core/model/refusal";

interface Props {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly isOn: boolean;
  readonly status: ReactNode;
  readonly refusal: Message | undefined;
  /** Its buttons. */
  readonly children: ReactNode;
}

/** One of a user's ways of proving who they are. */
export function WayIn({ icon: Icon, title, isOn, status, refusal, children }: Props) {
  const t = useTranslations("account.factor");
  return (
    <li className="flex flex-col gap-3 px-4 py-3">
      <div className="flex flex-wrap items-center gap-3">
        <div className="flex min-w-0 flex-1 basis-64 gap-3 text-sm">
          <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
          <div className="min-w-0">
            <p className="flex items-center gap-2 font-medium">
              {title}
              <Badge tone={isOn ? "accent" : "neutral"}>{t(isOn ? "on" : "off")}</Badge>
            </p>
            <p className="wrap-anywhere text-muted">{status}</p>
          </div>
        </div>
        <div className="flex flex-wrap gap-2">{children}</div>
      </div>
      <RefusalNotice refusal={refusal} />
    </li>
  );
}
