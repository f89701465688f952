"use client";

import { Inbox, LockKeyhole, SearchX, TriangleAlert, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useSay } from "@/components/data/use-say";
import type { Loading } from "@/components/data/use-view";
import { Button, LinkButton } from "./button";

export function Empty({
  icon: Icon = Inbox,
  title,
  action,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <div className="flex flex-col items-center gap-1 rounded-lg border border-dashed border-edge px-6 py-10 text-center">
      <Icon aria-hidden className="mb-2 size-5 text-muted" />
      <p className="font-medium wrap-anywhere">{title}</p>
      {children && <p className="max-w-md text-sm text-muted">{children}</p>}
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}

/** It keeps its room, but shows only if the wait is long enough to notice. */
export function Skeleton({ rows = 4 }: { rows?: number }) {
  const t = useTranslations("common");
  return (
    <div
      role="status"
      aria-label={t("loading")}
      className="flex flex-col gap-2 transition-opacity delay-300 starting:opacity-0"
    >
      {Array.from({ length: rows }, (_, i) => (
        <div key={i} className="h-8 rounded-md bg-subtle motion-safe:animate-pulse" />
      ))}
    </div>
  );
}

/** A view's loading state, its refusal, or what `children` makes of its data. */
export function Loaded<T>({
  view,
  rows,
  children,
}: {
  view: Loading<T>;
  rows?: number;
  children: (data: T) => ReactNode;
}) {
  const [t, say] = [useTranslations("common"), useSay()];
  const { data, refusal, retry } = view;
  if (!refusal) return data === undefined ? <Skeleton rows={rows} /> : children(data);
  const passing = refusal.code >= 500 && refusal.code < 600;
  const icon = passing ? TriangleAlert : refusal.code === 803 ? LockKeyhole : SearchX;
  return (
    <div role="alert">
      <Empty
        icon={icon}
        title={say(refusal)}
        action={passing ? <Button onPress={retry}>{t("retry")}</Button> : <LinkButton href="/">{t("home")}</LinkButton>}
      />
    </div>
  );
}
