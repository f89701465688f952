"use client";

import { useEffect, useEffectEvent } from "react";
import type { Refusal } from "@/lib/core/model/refusal";

export const UPGRADED: Refusal = { code: 503, key: "common.upgraded", values: {} };

let isOutdated = false;

/** Notes that this page comes from another build than the console now runs. */
export function noteUpgrade(): Refusal {
  isOutdated = true;
  return UPGRADED;
}

/** Carries a value over the reload that an upgrade asks for, in this tab. It must be plain JSON, and no secret. */
export function useKeptOverUpgrade<T>(key: string, current: () => T, restore: (kept: T) => void): void {
  const keep = useEffectEvent(() => isOutdated && sessionStorage.setItem(key, JSON.stringify(current())));
  const takeBack = useEffectEvent((kept: string) => restore(JSON.parse(kept) as T));
  useEffect(() => {
    const kept = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
    if (kept !== null) takeBack(kept);
    window.addEventListener("pagehide", keep);
    return () => window.removeEventListener("pagehide", keep);
  }, [key]);
}
