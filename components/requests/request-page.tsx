"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { Person } from "@/components/people/person";
import { Allows } from "@/components/reviews/allows";
import { PageHeader, Section } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import type { ViewOutput } from "@/lib/services/views";
import { RequestActions } from "./request-actions";
import { StateBadge } from "./request-item";

function Line({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div className="grid items-baseline gap-x-6 gap-y-0.5 px-4 py-2.5 text-sm sm:grid-cols-[8rem_1fr]">
      <dt className="text-muted max-sm:text-xs">{name}</dt>
      <dd className="min-w-0 whitespace-pre-line wrap-anywhere">{children}</dd>
    </div>
  );
}

function Details({ request }: { request: ViewOutput<"request"> }) {
  const t = useTranslations("requests.page");
  const {
    user,
    profile,
    role,
    description,
    reason,
    days,
    state,
    madeAt,
    lapsesAt,
    closedAt,
    closedBy,
    note,
    until,
    allows,
  } = request;
  const timeOf = (at: number | null) => ({ time: () => at !== null && <Time at={at} /> });
  const decided = { ...timeOf(closedAt), state, by: namingBy(request.fullNames)(closedBy) };
  return (
    <div className="flex max-w-2xl flex-col gap-5">
      <dl className="divide-y rounded-lg border">
        <Line name={t("who")}>
          <Person name={user} profile={profile} />
        </Line>
        <Line name={t("role")}>
          <HolderLink kind="role" name={role} plain={!allows} />
          {description && <p className="pl-5 text-xs text-muted">{description}</p>}
        </Line>
        <Line name={t("reason")}>{reason}</Line>
        <Line name={t("time")}>
          {until === null ? t("days", { days }) : t.rich("until", timeOf(until))}
          {request.extends !== null && (
            <p className="text-xs text-muted">{t.rich("extends", timeOf(request.extends))}</p>
          )}
        </Line>
        <Line name={t("state")}>
          {state === "waiting" ? t.rich("lapses", timeOf(lapsesAt)) : t.rich("closed", decided)}
          <p className="text-xs text-muted">{t.rich("made", timeOf(madeAt))}</p>
        </Line>
        {note !== "" && <Line name={t("note")}>{note}</Line>}
      </dl>
      {allows && (
        <Section title={t("allows")}>
          <Allows {...allows} />
        </Section>
      )}
    </div>
  );
}

export function RequestPage({ id }: { id: number }) {
  const [t, view] = [useTranslations("requests"), useView("request", { id })];
  return (
    <>
      <PageHeader
        parent={{ href: "/requests", label: t("title") }}
        title={
          <>
            {t("page.title", { id: String(id) })}
            {view.data && <StateBadge state={view.data.state} />}
          </>
        }
      />
      <Loaded view={view}>
        {(request) => (
          <div className="flex flex-col items-start gap-5 *:first:w-full">
            <Details request={request} />
            <RequestActions request={request} />
          </div>
        )}
      </Loaded>
    </>
  );
}
