import { keepDeparture } from "@/app/_server/cookies";
import { redirectAfter } from "@/app/_server/provider";
import { signInHref } from "@/components/data/hrefs";
import { siteOf } from "@/lib/runtime/request";
import { currentRuntime } from "@/lib/runtime/runtime";
import { depart } from "@/lib/services/sso/flow";

/** A link rather than a form, which the content security policy lets post to the console alone. It stores nothing. */
export function GET({ headers, url }: Request): Promise<Response> {
  const query = new URL(url).searchParams;
  const next = query.get("next") ?? undefined;
  return redirectAfter(headers, next, async () => {
    // The provider may wave the browser through, so another site could otherwise sign someone in unasked.
    if (/-site$/.test(headers.get("sec-fetch-site") ?? "")) return signInHref(next ?? "/");
    return keepDeparture(await depart(currentRuntime(), siteOf(headers), query.has("again")), next);
  });
}
