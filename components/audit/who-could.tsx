"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { Choice } from "@/components/access/choice";
import type { Asked } from "@/components/access/target-form";
import { RICH } from "@/components/changes/change-text";
import { useView } from "@/components/data/use-view";
import { More } from "@/components/ui/more";
import { Badge, Notice } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { Pagination, Table } from "@/components/ui/table";
import { useFormatTime } from "@/components/ui/time";
import type { Reach } from "@/lib/core/analysis/who-can";
import { isPattern } from "@/lib/core/model/path";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { withFullName } from "@/lib/core/rules/profile";
import type { Bearer } from "@/lib/services/audit/stretches";
import type { ViewOutput } from "@/lib/services/views";
import { Fate, GrantThen, NameThen, StretchText } from "./then";
import { PastAnswer, useAskedTime } from "./when";

const STRETCHES_SHOWN = 5;
const TONES = { gained: "accent", lost: "danger", between: "warning" } as const;

/** Could this user then, and why? */
export function WhyThen(asked: Asked & { user: string; at: number }) {
  const [t, formatTime] = [useTranslations("audit.past"), useFormatTime()];
  return (
    <PastAnswer view={useView("whyThen", asked)}>
      {({ user, fullName, via }) => (
        <>
          <Notice tone={via.length > 0 ? "accent" : "danger"}>
            {t.rich(via.length > 0 ? "could" : "couldNot", {
              ...RICH,
              user: withFullName(user, fullName),
              time: formatTime(asked.at),
            })}
          </Notice>
          {via.map((grant, i) => (
            <GrantThen key={i} grant={grant} />
          ))}
        </>
      )}
    </PastAnswer>
  );
}

function Stretches({ stretches, isPeriod }: Bearer & { isPeriod: boolean }) {
  const t = useTranslations("audit.past");
  return (
    <ul className="flex flex-col gap-2">
      {stretches.slice(0, STRETCHES_SHOWN).map((stretch, i) => (
        <li key={i}>
          {isPeriod && <StretchText {...stretch} />}
          {stretch.fromEntry === null && <span className="text-muted">{t("admin")}</span>}
          {stretch.fromEntry !== null && stretch.via.map((grant, j) => <GrantThen key={j} grant={grant} />)}
        </li>
      ))}
      <More count={stretches.length - STRETCHES_SHOWN} />
    </ul>
  );
}

/** Everyone who could at a moment, or at any time from then until another. */
export function WhoCould({ at, ...target }: Asked & { at: number }) {
  const [t, until] = [useTranslations(), useAskedTime("until")];
  const [shown, show] = useState<{ reach: Reach; change?: Bearer["change"]; page?: number }>({ reach: "whole" });
  const isPeriod = until !== undefined;
  const change = isPeriod ? shown.change : undefined;
  const view = useView("whoCould", { ...target, ...shown, change, from: at, to: until ?? at }, { keepPrevious: true });
  const who = ({ name, fullName, nameToday, change, stretches }: ViewOutput<"whoCould">["rows"][number]) => (
    <div className="flex flex-wrap items-center gap-x-2">
      <NameThen kind="user" name={name} fullName={fullName} at={(stretches.at(-1)?.to ?? (until ?? at) + 1) - 1} />
      {change !== "kept" && <Badge tone={TONES[change]}>{t(`audit.past.change.${change}`)}</Badge>}
      <Fate name={name} nameToday={nameToday} />
    </div>
  );
  return (
    <PastAnswer view={view}>
      {({ privilege, path, counts, rows, page, pages, total }) => (
        <>
          <div className="flex flex-wrap gap-1.5 empty:hidden">
            {(!isGlobalPrivilege(privilege) && isPattern(path) ? (["whole", "part"] as const) : []).map((reach) => (
              <Choice
                key={reach}
                label={t(`access.who.${reach}`)}
                isChosen={reach === shown.reach}
                onPress={() => show({ reach })}
              />
            ))}
            {(isPeriod ? counts : []).map(({ change, count }) => (
              <Choice
                key={change}
                label={t(`audit.past.change.${change}`)}
                count={count}
                isChosen={change === shown.change}
                onPress={() => show({ reach: shown.reach, change: change === shown.change ? undefined : change })}
              />
            ))}
          </div>
          {total === 0 ? (
            <Empty title={t("audit.past.nobody")} />
          ) : (
            <div className="flex flex-col gap-3">
              <Table
                label={t("audit.past.whoCould")}
                rows={rows}
                keyOf={({ id }) => String(id)}
                columns={[
                  { header: t("common.user"), className: "sm:w-64", cell: who },
                  { header: t("access.who.through"), cell: (bearer) => <Stretches {...bearer} isPeriod={isPeriod} /> },
                ]}
              />
              <Pagination page={page} pages={pages} total={total} onChange={(to) => show({ ...shown, page: to })} />
            </div>
          )}
        </>
      )}
    </PastAnswer>
  );
}
