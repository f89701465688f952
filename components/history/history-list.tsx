"use client";

export function HistoryList(_props: { user?: string; role?: string }) {
  return null;
}
