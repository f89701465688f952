"use client";

import { useTranslations } from "next-intl";
import { useView } from "@/components/data/use-view";
import { Badge } from "@/components/ui/notice";
import type { Column } from "@/components/ui/table";
import type { ViewInput } from "@/lib/services/views";

/** Where each membership in a table came from. There is no such column unless one of its roles follows a group. */
export function useSourceColumn<Row>(
  asked: ViewInput<"sources">,
  pairOf: (row: Row) => { user: string; role: string },
): Column<Row> | false {
  const t = useTranslations("directory.source");
  const { data = [] } = useView("sources", asked, { keepPrevious: true, enabled: asked.users.length > 0 });
  function cell(row: Row) {
    const { user, role } = pairOf(row);
    const source = data.find((each) => each.user === user && each.role === role);
    return (
      source && (source.isSynced ? <Badge>{t("directory")}</Badge> : <span className="text-muted">{t("hand")}</span>)
    );
  }
  return data.length > 0 && { header: t("title"), cell };
}
