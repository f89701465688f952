import type { Holder } from "@/lib/core/model/change";

export function withQuery(path: string, query: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** A user's or role's page. With `path`, the editor opens at that node. */
export const holderHref = ({ kind, name }: Holder, query: { tab?: string; path?: string; at?: string } = {}): string =>
  withQuery(`/${kind}s/${encodeURIComponent(name)}`, query);

export const signInHref = (next: string): string => withQuery("/sign-in", { next: next === "/" ? undefined : next });

/** An address on this console, or else the first page: a link to the sign-in page must not lead on to another site. */
export function localHref(href: string | undefined): string {
  const base = "http://console.invalid";
  const url = href?.startsWith("/") && URL.canParse(href, base) ? new URL(href, base) : undefined;
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search : "/";
}
