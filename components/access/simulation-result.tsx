"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { RICH } from "@/components/changes/change-text";
import { useNamed } from "@/components/data/use-profile";
import { useSay } from "@/components/data/use-say";
import { Notice } from "@/components/ui/notice";
import type { Simulation } from "@/lib/services/access/simulate";
import { Fixes } from "./fixes";
import { NeedList } from "./need-list";
import { ReadingResult } from "./reading-result";

/** What would happen if a user ran a statement about data, and why. `isLive`: it is simulated again after a fix. */
export function SimulationResult({ simulation, isLive }: { simulation: Simulation; isLive?: boolean }) {
  const [t, say] = [useTranslations("access"), useSay()];
  const [outdated, setOutdated] = useState<Simulation>();
  const [{ allowed, refusal, reading, caveats }, user] = [simulation, useNamed(simulation.user)];
  const onFixed = (): void => setOutdated(simulation);
  const isFiltered = reading !== null && reading.hidden.length > 0;
  const outcome = !allowed ? "refused" : isFiltered ? "filtered" : "allowed";
  if (outdated === simulation && !isLive) return <Notice>{t("simulation.outdated")}</Notice>;
  return (
    <div className="flex flex-col gap-3">
      <Notice tone={({ refused: "danger", filtered: "warning", allowed: "accent" } as const)[outcome]}>
        <p>{t.rich(`simulation.${outcome}`, { ...RICH, user, shown: reading?.visible.length ?? 0 })}</p>
        {refusal && (
          <p className="mt-0.5 line-clamp-4 font-mono text-xs leading-5">{`${refusal.code}: ${say(refusal)}`}</p>
        )}
        <p className="mt-0.5 text-xs">{t("simulation.notRun")}</p>
      </Notice>
      <NeedList explanation={simulation} />
      <Fixes isSimulated explanation={simulation} onFixed={onFixed} />
      {reading && <ReadingResult reading={reading} onFixed={onFixed} />}
      {caveats.map((caveat) => (
        <Notice key={caveat}>{t(`caveat.${caveat}`)}</Notice>
      ))}
    </div>
  );
}
