import type { ReactNode } from "react";

/** A line of a `dl`. */
export function Fact({ name, note, children }: { name: string; note?: ReactNode; children: ReactNode }) {
  return (
    <div className="grid gap-x-6 gap-y-0.5 px-4 py-3 text-sm sm:grid-cols-[10rem_1fr]">
      <dt className="text-muted">{name}</dt>
      <dd className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">{children}</div>
        {note && <p className="mt-0.5 text-muted">{note}</p>}
      </dd>
    </div>
  );
}
