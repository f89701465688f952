"use client";

import type { ReactNode } from "react";
import { Logo } from "./logo";
import { Preferences } from "./preferences";

/** The frame of a page that is seen without signing in. */
export function Entrance({
  title,
  description,
  children,
}: {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}) {
  return (
    <main id="main" className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 pt-[14vh] pb-8">
      <Logo />
      <div className="flex w-full max-w-sm flex-col gap-5 rounded-xl border bg-surface p-6">
        <div>
          <h1 className="text-lg font-semibold">{title}</h1>
          {description && <p className="mt-1 text-sm wrap-anywhere text-muted">{description}</p>}
        </div>
        {children}
      </div>
      <div className="flex gap-2">
        <Preferences spelledOut />
      </div>
    </main>
  );
}
