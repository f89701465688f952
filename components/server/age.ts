"use client";

import { useFormatter } from "next-intl";
import { useEffect, useState } from "react";

const TICK_MS = 10_000;

/** Words how long ago a time was. It counts on from the console's own `now`, as the browser's clock may be wrong. */
export function useAge(now: number): (time: number) => string {
  const format = useFormatter();
  const [passed, setPassed] = useState({ since: now, ms: 0 });
  useEffect(() => {
    const started = Date.now();
    const timer = setInterval(() => setPassed({ since: now, ms: Date.now() - started }), TICK_MS);
    return () => clearInterval(timer);
  }, [now]);
  return (time) => format.relativeTime(Math.min(time, now), now + (passed.since === now ? passed.ms : 0));
}
