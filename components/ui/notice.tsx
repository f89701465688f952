"use client";

import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { UPGRADED } from "@/components/data/upgrade";
import { useSay } from "@/components/data/use-say";
import type { Message } from "@/lib/core/model/refusal";
import { reloadUnasked } from "./leave-guard";
import { PlainButton } from "./plain";

const TONES = {
  neutral: { icon: Info, colours: "bg-subtle text-muted" },
  accent: { icon: CircleCheck, colours: "bg-accent-soft text-accent" },
  warning: { icon: TriangleAlert, colours: "bg-warning-soft text-warning" },
  danger: { icon: CircleAlert, colours: "bg-danger-soft text-danger" },
};

interface Toned {
  readonly tone?: keyof typeof TONES;
  readonly className?: string;
  readonly children: ReactNode;
}

export function Notice({ tone = "neutral", action, className, children }: Toned & { action?: ReactNode }) {
  const { icon: Icon, colours } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg px-3 py-2 text-sm", colours, className)}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2">
        <Icon aria-hidden className="mt-0.5 size-4 shrink-0" />
        <div className="min-w-0 wrap-anywhere">{children}</div>
      </div>
      {action && <div className="text-ink">{action}</div>}
    </div>
  );
}

/** Nothing when there is no refusal. */
export function RefusalNotice({ refusal, action }: { refusal: Message | undefined; action?: ReactNode }) {
  const say = useSay();
  const reload = refusal?.key === UPGRADED.key && (
    <PlainButton small onClick={reloadUnasked}>
      {say({ key: "common.reload", values: {} })}
    </PlainButton>
  );
  return (
    refusal && (
      <Notice tone="danger" action={reload || action}>
        {say(refusal)}
      </Notice>
    )
  );
}

export function Badge({ tone = "neutral", className, children }: Toned) {
  return (
    <span
      className={clsx(
        "inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 font-sans text-xs font-medium whitespace-nowrap",
        TONES[tone].colours,
        className,
      )}
    >
      {children}
    </span>
  );
}
