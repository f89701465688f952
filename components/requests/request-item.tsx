"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Person } from "@/components/people/person";
import { Badge } from "@/components/ui/notice";
import { TextLink } from "@/components/ui/text-link";
import { Time } from "@/components/ui/time";
import { RequestActions, type Request } from "./request-actions";

const TONES = {
  waiting: "warning",
  approved: "accent",
  denied: "danger",
  withdrawn: "neutral",
  lapsed: "neutral",
} as const;

export function StateBadge({ state }: Pick<Request, "state">) {
  const t = useTranslations("requests.state");
  return <Badge tone={TONES[state]}>{t(state)}</Badge>;
}

/** One request in a list. The viewer's own needs no name, and one that waits for them no state. */
export function RequestItem({ request }: { request: Request }) {
  const t = useTranslations("requests");
  const { id, user, profile, role, days, reason, madeAt, state, isOwn, mayDecide } = request;
  const link = (name: ReactNode) => <TextLink href={`/requests/${id}`}>{name}</TextLink>;
  return (
    <li className="flex flex-wrap items-center gap-x-6 gap-y-2 px-3 py-2.5 text-sm">
      {!isOwn && (
        <div className="w-full lg:w-72 xl:w-84">
          <Person name={user} profile={profile} />
        </div>
      )}
      <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2">
          <span>{t.rich("asks", { link, role, days })}</span>
          {!mayDecide && <StateBadge state={state} />}
        </p>
        <p className="line-clamp-2 text-xs text-muted">
          <Time at={madeAt} to="day" /> · <bdi>{reason}</bdi>
        </p>
      </div>
      <RequestActions small request={request} />
    </li>
  );
}
