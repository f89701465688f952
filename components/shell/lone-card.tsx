import type { ReactNode } from "react";
import { Logo } from "./logo";

export interface LoneCardProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly children: ReactNode;
}

/** A page with one card under the logo, and no console around it. */
export function LoneCard({ title, description, children, below }: LoneCardProps & { below?: ReactNode }) {
  return (
    <main id="main" className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 pt-[10vh] pb-8">
      <Logo />
      <div className="flex w-full max-w-sm flex-col gap-5 rounded-xl border bg-surface p-6">
        <div>
          <h1 className="text-lg font-semibold">{title}</h1>
          {description && <p className="mt-1 text-sm wrap-anywhere text-muted">{description}</p>}
        </div>
        {children}
      </div>
      <div className="flex gap-2">{below}</div>
    </main>
  );
}
