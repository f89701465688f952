"use client";

import { Flag } from "lucide-react";
import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { usePageOf } from "@/components/data/use-paging";
import { Code } from "@/components/ui/code";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/table";
import type { Grant } from "@/lib/core/model/change";
import type { Path } from "@/lib/core/model/path";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { showPath } from "@/lib/core/model/scope";
import { useEditing } from "./editing";
import { useCatalogNode } from "./use-node";

const ROWS_PER_PAGE = 10;

/** The grants come in order of source and path, so those of one row are neighbours. */
function bySourceAndPath(grants: readonly Grant[]): (Grant & { all: Grant[] })[] {
  const rows: (Grant & { all: Grant[] })[] = [];
  for (const grant of grants) {
    const last = rows.at(-1);
    const { kind, name } = grant.holder;
    if (last?.path === grant.path && last.holder.kind === kind && last.holder.name === name) last.all.push(grant);
    else rows.push({ ...grant, all: [grant] });
  }
  return rows;
}

function Remark({ path }: { path: Path }) {
  const [t, named] = [useTranslations("editor.tables"), useCatalogNode(path)];
  if (named === null) return <Badge tone="warning">{t("missing")}</Badge>;
  return named?.view && <Badge>{t("view", { pattern: named.view })}</Badge>;
}

/** Every grant in force with its source, wherever in the tree it is. */
export function GrantList({ onReveal }: { onReveal: (paths: readonly Path[]) => void }) {
  const t = useTranslations();
  const { grants, holder, rolesToOpen } = useEditing();
  const rows = useMemo(() => bySourceAndPath(grants), [grants]);
  const { shown, paging } = usePageOf(rows, ROWS_PER_PAGE);
  return (
    <Section title={t("editor.list.title")} description={rows.length === 0 && t("editor.list.none")}>
      {rows.length > 0 && (
        <ul aria-label={t("editor.list.title")} className="divide-y rounded-lg border text-sm">
          {shown.map(({ holder: source, privilege, path, all }, i) => (
            <li key={i} className="flex flex-wrap items-center gap-x-3 gap-y-0.5 px-3 py-1.5">
              <button
                type="button"
                title={t("editor.list.show")}
                disabled={isGlobalPrivilege(privilege)}
                onClick={() => onReveal([path])}
                className="min-h-6 text-left enabled:cursor-pointer enabled:hover:underline max-sm:w-full sm:w-2/5"
              >
                <Code>{showPath(path)}</Code> <Remark path={path} />
              </button>
              <span className="flex flex-1 flex-wrap gap-1">
                {all.map((grant) => (
                  <Badge key={grant.privilege}>
                    {t(`core.privilege.${grant.privilege}.name`)}
                    {grant.grantOption && (
                      <Flag
                        role="img"
                        aria-label={t("editor.legend.option")}
                        className="size-3 fill-current text-accent"
                      />
                    )}
                  </Badge>
                ))}
              </span>
              {holder.kind === "user" &&
                (source.kind === "role" ? (
                  <HolderLink {...source} plain={!rolesToOpen.includes(source.name)} />
                ) : (
                  <span className="text-muted">{t("editor.list.own")}</span>
                ))}
            </li>
          ))}
        </ul>
      )}
      {paging.pages > 1 && <Pagination {...paging} />}
    </Section>
  );
}
