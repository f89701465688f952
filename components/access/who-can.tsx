"use client";

import { Download, Users } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { PastPicker, useAskedTime } from "@/components/audit/when";
import { WhoCould } from "@/components/audit/who-could";
import { RICH } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { withQuery } from "@/components/data/hrefs";
import { whoCanHref } from "./who-can-href";
import { useCursors } from "@/components/data/use-paging";
import { useView } from "@/components/data/use-view";
import { LinkButton } from "@/components/ui/button";
import { More } from "@/components/ui/more";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Pagination, Table } from "@/components/ui/table";
import type { Reach } from "@/lib/core/analysis/who-can";
import { isPattern, subtreeOf } from "@/lib/core/model/path";
import type { ViewOutput } from "@/lib/services/views";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { showPath } from "@/lib/core/model/scope";
import { Chain } from "./chain";
import { Choice } from "./choice";
import { TargetForm, useAskedTarget, type Asked } from "./target-form";
import { ViewReaders } from "./view-readers";

const PAGE_SIZE = 50;
const SOURCES_SHOWN = 3;

const question = (target: Asked, reach: Reach, cursor?: string) => ({
  privilege: target.privilege,
  path: target.path,
  reach,
  limit: PAGE_SIZE,
  cursor,
});

function People({ asked, reach }: { asked: Asked; reach: Reach }) {
  const t = useTranslations();
  const cursors = useCursors<string>();
  const answer = useView("whoCan", question(asked, reach, cursors.cursor), { keepPrevious: true });
  return (
    <Loaded view={answer} rows={3}>
      {({ users, total, cursor, privilege }) =>
        total === 0 ? (
          <Empty title={t("access.who.nobodyElse")} />
        ) : (
          <>
            <Table
              label={t("access.who.all")}
              rows={users}
              keyOf={({ name }) => name}
              columns={[
                {
                  header: t("common.user"),
                  className: "sm:w-56",
                  cell: ({ name }) => <HolderLink kind="user" name={name} />,
                },
                {
                  header: t("access.who.through"),
                  className: "sm:min-w-64",
                  cell: ({ via }) => (
                    <>
                      {via.slice(0, SOURCES_SHOWN).map((grant, i) => (
                        <Chain key={i} grant={grant} asked={privilege} />
                      ))}
                      <More as="p" count={via.length - SOURCES_SHOWN} />
                    </>
                  ),
                },
              ]}
            />
            <Pagination
              page={cursors.page}
              pages={Math.max(cursors.page, Math.ceil(total / PAGE_SIZE))}
              total={total}
              onChange={(page) => (page < cursors.page ? cursors.back() : cursors.forward(cursor))}
            />
          </>
        )
      }
    </Loaded>
  );
}

function Answer({ asked, found }: { asked: Asked; found: ViewOutput<"whoCan"> }) {
  const t = useTranslations("access.who");
  const { privilege, path, isBranch } = found;
  const [reach, setReach] = useState<Reach>("whole");
  const hasParts = !isGlobalPrivilege(privilege) && isPattern(path);
  const totals = {
    whole: found.total,
    part: useView("whoCan", question(asked, "part"), { enabled: hasParts }).data?.total,
  };
  return (
    <>
      {isBranch && (
        <Notice
          action={
            <LinkButton small href={whoCanHref(subtreeOf(path), privilege)}>
              {t("askBelow")}
            </LinkButton>
          }
        >
          {t.rich("nodeAlone", { ...RICH, path })}
        </Notice>
      )}
      <div className="flex flex-col gap-3">
        <div className="flex flex-wrap gap-1.5">
          {hasParts &&
            (["whole", "part"] as const).map((each) => (
              <Choice
                key={each}
                label={t(each)}
                count={totals[each]}
                isChosen={each === reach}
                onPress={() => setReach(each)}
              />
            ))}
          <LinkButton
            download
            small
            icon={Download}
            href={withQuery("/api/v1/who-can.csv", { privilege, path: showPath(path) })}
            className="sm:ml-auto"
          >
            {t("download")}
          </LinkButton>
        </div>
        <People key={reach} asked={asked} reach={reach} />
      </div>
      {found.throughViews && <ViewReaders {...found.throughViews} />}
    </>
  );
}

/** Everyone who holds a privilege on a path or pattern, each with the source. */
export function WhoCan() {
  const [t, asked] = [useTranslations("access.who"), useAskedTarget()];
  const [isAsked, at] = [asked.path !== "", useAskedTime("at")];
  const answer = useView("whoCan", question(asked, "whole"), { enabled: isAsked && at === undefined });
  return (
    <div className="flex max-w-4xl flex-col gap-5">
      <TargetForm submit={t("submit")} refusal={answer.refusal} />
      <PastPicker withPeriod />
      {!isAsked && (
        <Empty icon={Users} title={t("empty")}>
          {t("emptyHint")}
        </Empty>
      )}
      {isAsked && at !== undefined && <WhoCould key={JSON.stringify(asked)} {...asked} at={at} />}
      {isAsked && at === undefined && !answer.refusal?.field && (
        <Loaded view={answer}>{(found) => <Answer key={JSON.stringify(asked)} asked={asked} found={found} />}</Loaded>
      )}
    </div>
  );
}
