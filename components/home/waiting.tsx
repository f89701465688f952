"use client";

import { ClipboardCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { RICH } from "@/components/changes/change-text";
import { RequestItem } from "@/components/requests/request-item";
import { LinkButton } from "@/components/ui/button";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import type { ViewOutput } from "@/lib/services/views";

/** The reviews and requests that wait for the viewer. */
export function Waiting({ reviews, requests }: ViewOutput<"home">) {
  const t = useTranslations();
  const hidden = reviews.total + requests.total - reviews.first.length - requests.first.length;
  return (
    <Section title={t("home.waiting")}>
      <ul aria-label={t("home.waiting")} className="divide-y rounded-lg border">
        {requests.first.map((request) => (
          <RequestItem key={`request ${request.id}`} request={request} />
        ))}
        {reviews.first.map(({ id, role, members, dueAt, isOverdue }) => (
          <li key={id} className="flex items-center gap-1.5 px-3 py-2.5 text-sm">
            <ClipboardCheck aria-hidden className="mt-0.75 size-3.5 shrink-0 self-start text-muted" />
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="flex flex-wrap items-center gap-x-2">
                <span>{t.rich("home.review", { ...RICH, role, members })}</span>
                {isOverdue && <Badge tone="danger">{t("reviews.overdue")}</Badge>}
              </p>
              <p className="text-xs text-muted">{t.rich("home.due", { time: () => <Time at={dueAt} to="day" /> })}</p>
            </div>
            <LinkButton small variant="primary" href={`/reviews/${id}`} aria-label={t("reviews.reviewRole", { role })}>
              {t("reviews.review")}
            </LinkButton>
          </li>
        ))}
        <More count={hidden} className="px-3 py-2 text-sm" />
      </ul>
    </Section>
  );
}
