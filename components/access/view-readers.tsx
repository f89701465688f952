"use client";

import { useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { usePageOf } from "@/components/data/use-paging";
import { Code } from "@/components/ui/code";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Pagination, Table } from "@/components/ui/table";
import { showPath } from "@/lib/core/model/scope";
import type { ViewOutput } from "@/lib/services/views";
import { Chain } from "./chain";

const PAGE_SIZE = 20;

/** Those who read the path by SELECT on a view, which takes no series privilege. */
export function ViewReaders({ readers, isWhole }: NonNullable<ViewOutput<"whoCan">["throughViews"]>) {
  const t = useTranslations();
  const { shown, paging } = usePageOf(readers, PAGE_SIZE);
  if (readers.length === 0) return !isWhole && <Notice tone="warning">{t("access.views.unknown")}</Notice>;
  return (
    <Section title={t("access.views.title")} description={t("access.views.hint")}>
      <Table
        label={t("access.views.title")}
        rows={shown}
        keyOf={({ name, view }) => `${view} ${name}`}
        columns={[
          {
            header: t("common.user"),
            className: "sm:w-56",
            cell: ({ name }) => <HolderLink kind="user" name={name} />,
          },
          {
            header: t("access.views.view"),
            cell: ({ view, pattern }) => (
              <>
                <Code>{showPath(view)}</Code>
                <Code className="block text-muted">{pattern}</Code>
              </>
            ),
          },
          {
            header: t("access.who.through"),
            cell: ({ via }) => via.slice(0, 3).map((grant, i) => <Chain key={i} grant={grant} asked="SELECT" />),
          },
        ]}
      />
      {paging.pages > 1 && <Pagination {...paging} />}
      {!isWhole && <Notice>{t("access.views.more")}</Notice>}
    </Section>
  );
}
