"use client";

import { ShieldCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import { pageIn } from "@/components/data/list-query";
import { useNamed } from "@/components/data/use-profile";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Pagination } from "@/components/ui/table";
import { FINDING_KINDS } from "@/lib/core/analysis/findings";
import { Choice } from "./choice";
import { FindingItem } from "./finding-item";

/** What is risky or untidy, gravest first. */
export function Findings() {
  const [t, [query, setQuery], { may, admin, consoleAccount }] = [
    useTranslations("access.findings"),
    useUrlState(),
    useViewer(),
  ];
  const account = useNamed(consoleAccount ?? undefined);
  const chosen = FINDING_KINDS.find((kind) => kind === query.get("kind"));
  const answer = useView("findings", { kind: chosen, page: pageIn(query) }, { keepPrevious: true });
  return (
    <Loaded view={answer} rows={6}>
      {({ counts, rows, unchecked, ...page }) => (
        <div className="flex flex-col gap-3">
          <div role="group" aria-label={t("filter")} className="flex flex-wrap gap-1.5 empty:hidden">
            {counts
              .filter(({ kind, count }) => count > 0 || kind === chosen)
              .map(({ kind, count }) => (
                <Choice
                  key={kind}
                  label={t(`kind.${kind}`)}
                  count={count}
                  isChosen={kind === chosen}
                  onPress={() => setQuery({ kind: kind === chosen ? undefined : kind, page: undefined })}
                />
              ))}
          </div>
          {rows.length === 0 ? (
            <Empty icon={ShieldCheck} title={t("none")} />
          ) : (
            <>
              <ul aria-label={t("list")} className="divide-y rounded-lg border">
                {rows.map((row) => (
                  <FindingItem key={JSON.stringify(row.finding)} {...row} />
                ))}
              </ul>
              <Pagination {...page} onChange={(to) => setQuery({ page: to })} />
            </>
          )}
          {!(may.listUsers && may.listRoles) && <Notice>{t("partial")}</Notice>}
          {consoleAccount !== null && consoleAccount !== admin && <Notice>{t("console", { user: account })}</Notice>}
          {unchecked > 0 && <Notice>{t("unchecked", { count: unchecked })}</Notice>}
        </div>
      )}
    </Loaded>
  );
}
