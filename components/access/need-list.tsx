"use client";

import { Check, Lightbulb, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { GrantText, RICH } from "@/components/changes/change-text";
import { useHolderNamed } from "@/components/data/use-profile";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import { useFormatTime } from "@/components/ui/time";
import type { NearMiss } from "@/lib/core/analysis/near-misses";
import type { Explanation, JudgedNeed } from "@/lib/services/access/explain";
import { Chain } from "./chain";

export function NearMissItem({ miss }: { miss: NearMiss }) {
  const [t, formatTime] = [useTranslations("access.miss"), useFormatTime()];
  const { grant } = miss;
  const name = useHolderNamed(grant?.holder);
  const values = { ...RICH, grant: () => grant && <GrantText grant={grant} /> };
  return (
    <li className="flex gap-1.5 text-sm">
      <Lightbulb aria-hidden className="mt-0.75 size-3.5 shrink-0 text-warning" />
      <span className="min-w-0" suppressHydrationWarning>
        {miss.kind === "ended" ? (
          t.rich("ended", { ...values, role: miss.role, until: formatTime(miss.until), known: String(grant !== null) })
        ) : (
          <>
            {t.rich("holds", { ...values, ...miss.grant.holder, name })} {t(miss.kind)}
          </>
        )}
      </span>
    </li>
  );
}

function NeedItem({ user, need }: { user: string; need: JudgedNeed }) {
  const t = useTranslations("access");
  const isMet = need.via.length > 0;
  const Mark = isMet ? Check : X;
  return (
    <li className="flex gap-2.5 px-3 py-2.5">
      <Mark
        role="img"
        aria-label={t(isMet ? "needs.held" : "needs.missing")}
        strokeWidth={2.5}
        className={`mt-0.5 size-4 shrink-0 ${isMet ? "text-accent" : "text-danger"}`}
      />
      <div className="flex min-w-0 flex-1 flex-col gap-1">
        <p className="flex flex-wrap items-center gap-x-2 text-sm">
          <span className="min-w-0">
            <GrantText grant={need} />
          </span>
          {need.because && <Badge>{t(`because.${need.because}`)}</Badge>}
        </p>
        {need.via.map((grant, i) => (
          <Chain key={i} user={user} grant={grant} asked={need.privilege} />
        ))}
        {need.nearMisses.length > 0 && (
          <ul aria-label={t("miss.label")} className="flex flex-col gap-1">
            {need.nearMisses.map((miss, i) => (
              <NearMissItem key={i} miss={miss} />
            ))}
          </ul>
        )}
      </div>
    </li>
  );
}

/** Each privilege that is needed, with the chain that gives it or the near misses that do not. */
export function NeedList({ explanation: { user, needs, needCount } }: { explanation: Explanation }) {
  const t = useTranslations();
  if (needs.length === 0) return null;
  return (
    <ul aria-label={t("access.needs.label")} className="divide-y rounded-lg border">
      {needs.map((need, i) => (
        <NeedItem key={i} user={user} need={need} />
      ))}
      <More count={needCount - needs.length} className="px-3 py-2 text-sm" />
    </ul>
  );
}
