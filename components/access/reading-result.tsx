"use client";

import { Eye, EyeOff, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { Code } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import type { Simulation } from "@/lib/services/access/simulate";
import { Fixes } from "./fixes";
import { NearMissItem } from "./need-list";

const SHOWN = 200;

function PathList({ icon: Icon, title, paths }: { icon: LucideIcon; title: string; paths: readonly string[] }) {
  const t = useTranslations();
  return (
    <div className="min-w-0 rounded-lg border text-sm">
      <p className="flex h-9 items-center gap-2 border-b px-3 font-medium">
        <Icon aria-hidden className="size-4 text-muted" />
        {title}
        <span className="font-normal text-muted tabular-nums">{paths.length.toLocaleString("en")}</span>
      </p>
      <ul aria-label={title} tabIndex={0} className="max-h-64 overflow-y-auto px-3 py-2 leading-6">
        {paths.slice(0, SHOWN).map((path) => (
          <li key={path}>
            <Code>{path}</Code>
          </li>
        ))}
        {paths.length === 0 && <li className="text-muted">{t("access.reading.none")}</li>}
        <More count={paths.length - SHOWN} />
      </ul>
    </div>
  );
}

interface ReadingResultProps {
  readonly reading: NonNullable<Simulation["reading"]>;
  readonly onFixed: () => void;
}

/** What a read lets through and what it hides, with why and the way to let that through too. */
export function ReadingResult({ reading: { visible, hidden, remedy }, onFixed }: ReadingResultProps) {
  const t = useTranslations("access");
  const misses = remedy?.needs.flatMap(({ nearMisses }) => nearMisses) ?? [];
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <PathList icon={Eye} title={t("reading.visible")} paths={visible} />
        <PathList icon={EyeOff} title={t("reading.hidden")} paths={hidden} />
      </div>
      {misses.length > 0 && (
        <ul aria-label={t("miss.label")} className="flex flex-col gap-1">
          {misses.map((miss, i) => (
            <NearMissItem key={i} miss={miss} />
          ))}
        </ul>
      )}
      {remedy && <Fixes isSimulated explanation={remedy} onFixed={onFixed} />}
    </>
  );
}
