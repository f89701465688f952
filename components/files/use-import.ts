"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { settle } from "@/components/data/outcome";
import { useAction } from "@/components/data/use-action";
import { loadingOf } from "@/components/data/use-view";
import { useTimeZone } from "@/components/ui/time";
import type { OldVersion } from "@/lib/core/plan/upgrade";
import type { Encoding, Meaning } from "@/lib/services/files/reply";
import type { Progress } from "@/lib/services/files/progress";
import { upload } from "./upload";

/** A file with an id of its own: choosing the same name again may bring other content. */
export interface Source {
  readonly id: number;
  readonly file: File;
}

export interface TableChoices {
  readonly sheet?: string | undefined;
  readonly header?: number | undefined;
  /** By the column's letter. */
  readonly columns?: Readonly<Record<string, Meaning>>;
}

export interface Choices extends TableChoices {
  readonly encoding: Encoding | undefined;
  readonly prune: boolean;
  readonly create: boolean;
  readonly from: OldVersion | undefined;
}

/** A file's plan, made again when a choice changes or applying it was refused as stale; and applying that very plan. */
export function useImport({ id, file }: Source, { prune, create, header, columns = {}, ...named }: Choices) {
  const [progress, setProgress] = useState<Progress>();
  const query = {
    prune: String(prune),
    create: String(create),
    ...named,
    header: header?.toString(),
    columns:
      Object.entries(columns)
        .map((pair) => pair.join(":"))
        .join() || undefined,
    timeZone: useTimeZone(),
  };
  const send = (more: Record<string, string>) => {
    setProgress(undefined);
    return upload(file, { ...query, ...more }, setProgress);
  };
  const plan = useQuery({
    queryKey: ["import", id, query],
    queryFn: () => settle(send({})),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  const apply = useAction((expected: string) => send({ apply: "true", expected }));
  return { plan: loadingOf(plan), isPlanning: plan.isFetching, apply, progress };
}
