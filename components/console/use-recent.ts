"use client";

import { useMemo, useSyncExternalStore } from "react";
import { maskPasswords } from "@/lib/sql/mask";

const KEPT = 15;
const CHANGED = "recent-statements";

function subscribe(onChange: () => void): () => void {
  window.addEventListener(CHANGED, onChange);
  return () => window.removeEventListener(CHANGED, onChange);
}

/** What this user ran in this tab, newest first, and a way to add to it. Passwords are masked before anything is kept. */
export function useRecent(user: string): [readonly string[], (script: string) => void] {
  const key = `recent ${user}`;
  const stored = useSyncExternalStore(
    subscribe,
    () => sessionStorage.getItem(key),
    () => null,
  );
  const recent = useMemo(() => JSON.parse(stored ?? "[]") as string[], [stored]);
  const remember = (script: string): void => {
    const masked = maskPasswords(script);
    if (masked === "" || masked.length > 20_000) return;
    sessionStorage.setItem(key, JSON.stringify([...new Set([masked, ...recent])].slice(0, KEPT)));
    window.dispatchEvent(new Event(CHANGED));
  };
  return [recent, remember];
}
