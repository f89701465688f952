"use client";

import { Flag } from "lucide-react";
import { useTranslations } from "next-intl";
import { useMemo, useState } from "react";
import { HolderLink } from "@/components/changes/holder-link";
import { Code } from "@/components/ui/code";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Pagination, Table } from "@/components/ui/table";
import type { Grant } from "@/lib/core/change";
import type { Path } from "@/lib/core/path";
import { isSeriesPrivilege } from "@/lib/core/privilege";
import { useEditing } from "./editing";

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

/** Every grant in force with its source, wherever in the tree it is. */
export function GrantList({ onReveal }: { onReveal: (paths: readonly Path[]) => void }) {
  const [t, { grants, holder, rolesToOpen }] = [useTranslations(), useEditing()];
  const [asked, setPage] = useState(1);
  const rows = useMemo(() => bySourceAndPath(grants), [grants]);
  const pages = Math.ceil(rows.length / ROWS_PER_PAGE);
  const page = Math.min(asked, pages);
  if (rows.length === 0)
    return (
      <Section title={t("editor.list.title")} description={t("editor.list.none")}>
        {null}
      </Section>
    );
  return (
    <Section title={t("editor.list.title")}>
      <Table
        label={t("editor.list.title")}
        rows={rows.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE)}
        keyOf={(_, index) => String(index)}
        columns={[
          {
            header: t("common.path"),
            className: "min-w-32",
            cell: ({ privilege, path }) =>
              isSeriesPrivilege(privilege) ? (
                <button
                  type="button"
                  title={t("editor.list.show")}
                  onClick={() => onReveal([path])}
                  className="min-h-6 cursor-pointer text-left hover:underline"
                >
                  <Code>{path}</Code>
                </button>
              ) : (
                <Code>{path}</Code>
              ),
          },
          {
            header: t("common.privileges"),
            cell: ({ all }) => (
              <span className="flex flex-wrap gap-1">
                {all.map(({ privilege, grantOption }) => (
                  <Badge key={privilege}>
                    {t(`core.privilege.${privilege}.name`)}
                    {grantOption && (
                      <Flag
                        role="img"
                        aria-label={t("editor.legend.option")}
                        className="size-3 fill-current text-accent"
                      />
                    )}
                  </Badge>
                ))}
              </span>
            ),
          },
          holder.kind === "user" && {
            header: t("account.source"),
            className: "whitespace-nowrap",
            cell: ({ holder: source }) =>
              source.kind === "role" ? (
                <HolderLink {...source} plain={!rolesToOpen.includes(source.name)} />
              ) : (
                t("editor.list.own")
              ),
          },
        ]}
      />
      {pages > 1 && <Pagination page={page} pages={pages} total={rows.length} onChange={setPage} />}
    </Section>
  );
}
