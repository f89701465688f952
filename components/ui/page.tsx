import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface Headed {
  readonly title: ReactNode;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
}

export function PageHeader({
  title,
  description,
  actions,
  parent,
}: Headed & { parent?: { href: string; label: string } | false }) {
  return (
    <header className="mb-5 flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-auto">
        <div className="flex flex-wrap items-center gap-x-1.5 text-xl font-semibold tracking-tight">
          {parent && (
            <>
              <Link href={parent.href} prefetch={false} className="font-normal text-muted hover:text-ink">
                {parent.label}
              </Link>
              <ChevronRight aria-hidden className="size-4 text-muted" />
            </>
          )}
          <h1 className="flex flex-wrap items-center gap-x-2.5 wrap-anywhere">{title}</h1>
        </div>
        {description && <p className="mt-1 max-w-2xl text-sm text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap gap-2 print:hidden">{actions}</div>}
    </header>
  );
}

export function Section({ title, description, actions, children }: Headed & { children?: ReactNode }) {
  return (
    <section className="flex min-w-0 flex-col gap-3">
      <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-2">
        <div className="flex-1 basis-64">
          <h2 className="font-semibold">{title}</h2>
          {description && <p className="max-w-2xl text-sm text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2 print:hidden">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
