"use client";

import { useTranslations } from "next-intl";
import { pageIn } from "@/components/data/list-query";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { Name } from "@/components/ui/name";
import { PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { OpenReview } from "./open-review";
import { Record, RecordActions } from "./record";

/** An open review to work on, which becomes its record when it is finished. */
export function ReviewPage({ id }: { id: number }) {
  const t = useTranslations();
  // The address's `page` belongs to the list of an open review's members.
  const view = useView("review", { id, page: pageIn(useUrlState()[0], "part") }, { keepPrevious: true });
  const { data } = view;
  return (
    <>
      <PageHeader
        parent={{ href: "/reviews", label: t("shell.nav.reviews") }}
        title={<Name>{data?.role ?? `#${id}`}</Name>}
        description={data?.closing && t("reviews.record.description", { id: String(id) })}
        actions={data?.closing && <RecordActions {...data} />}
      />
      <Loaded view={view}>{(review) => (review.closing ? <Record {...review} /> : <OpenReview {...review} />)}</Loaded>
    </>
  );
}
