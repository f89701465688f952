import { localHref, withQuery } from "@/components/data/hrefs";
import { outcomeOf, type RequestHeaders } from "@/lib/runtime/request";

/** Redirects to where a step of single sign-on leads, or to the page that says why it leads nowhere. */
export async function redirectAfter(
  headers: RequestHeaders,
  next: string | undefined,
  step: () => Promise<string>,
): Promise<Response> {
  const outcome = await outcomeOf(headers, step);
  const location = outcome.ok
    ? outcome.value
    : withQuery("/sso/done", { problem: outcome.refusal.key, next: localHref(next) });
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}
