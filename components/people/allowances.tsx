"use client";

import { useFormatter, useTranslations } from "next-intl";
import { Code } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import { showPath } from "@/lib/core/model/scope";
import type { Allowance } from "@/lib/services/people/allows";

/** What a role or a user's own grants allow: each path, with its privileges. */
export function Allowances({ first, total }: { first: readonly Allowance[]; total: number }) {
  const [t, format] = [useTranslations("core.privilege"), useFormatter()];
  if (total === 0) return <span className="text-muted">—</span>;
  return (
    <ul className="flex flex-col gap-0.5">
      {first.map(({ path, privileges }) => (
        <li key={path ?? ""} className="flex flex-wrap items-baseline gap-x-2">
          {path && <Code>{showPath(path)}</Code>}
          <span className="text-xs text-muted">
            {format.list(
              privileges.map((privilege) => t(`${privilege}.name`)),
              { style: "narrow" },
            )}
          </span>
        </li>
      ))}
      <More count={total - first.length} className="text-xs" />
    </ul>
  );
}
