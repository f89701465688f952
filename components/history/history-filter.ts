import { withQuery } from "@/components/data/hrefs";
import { isoTime } from "@/lib/core/model/time";
import type { Filter } from "@/lib/services/history/filter";

export const KINDS = [
  ...(["change", "signIn", "requestMade", "requestClosed", "reviewStarted", "reviewFinished"] as const),
  ...(["tokenIssued", "tokenRevoked", "linkIssued", "catalog", "restore"] as const),
];

export const OUTCOMES = ["done", "refused"] as const;

/** Sign-ins would drown the rest, so the History page leaves them out until asked. */
const USUAL_KIND = "notSignIns";

export const isFiltered = ({ event, ...rest }: Filter): boolean =>
  event !== USUAL_KIND || Object.values(rest).some(Boolean);

/** The filter that an address holds. */
export function historyFilter(query: Pick<URLSearchParams, "get">): Filter {
  const text = (key: string): string | undefined => query.get(key) || undefined;
  const time = (key: string): number | undefined => Date.parse(text(key) ?? "") || undefined;
  return {
    user: text("user"),
    role: text("role"),
    path: text("path"),
    actor: text("actor"),
    from: time("from"),
    to: time("to"),
    namesakes: text("namesakes") === "true" || undefined,
    outside: text("outside") === "true" || undefined,
    event: text("event") === "all" ? undefined : (KINDS.find((kind) => kind === text("event")) ?? USUAL_KIND),
    outcome: OUTCOMES.find((outcome) => outcome === text("outcome")),
  };
}

/** The query of the History page and of the export alike. */
export function queryFor({
  from,
  to,
  namesakes,
  outside,
  ...texts
}: Omit<Filter, "inside">): Record<string, string | undefined> {
  const time = (at: number | undefined): string | undefined => (at ? isoTime(at) : undefined);
  return {
    ...texts,
    from: time(from),
    to: time(to),
    namesakes: namesakes ? "true" : undefined,
    outside: outside ? "true" : undefined,
  };
}

export const pageQueryFor = (filter: Filter): Record<string, string | undefined> => ({
  ...queryFor(filter),
  event: filter.event === USUAL_KIND ? undefined : (filter.event ?? "all"),
});

export const exportHref = (filter: Filter, format: "csv" | "jsonl"): string =>
  withQuery("/api/v1/history-export", { ...queryFor(filter), format });
