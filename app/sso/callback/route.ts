import { browserVisit, departureIn, keepEntry, setCookie } from "@/app/_server/cookies";
import { redirectAfter } from "@/app/_server/provider";
import { cookieIn, siteOf } from "@/lib/runtime/request";
import { returnFromProvider } from "@/lib/services/sso/sso";

/** Where the provider sends a browser back. It is a GET by the standard, and does nothing without that browser's cookie. */
export function GET({ headers, url }: Request): Promise<Response> {
  const { secret, next } = departureIn(cookieIn(headers, "provider"));
  return redirectAfter(headers, next, async () => {
    await setCookie("provider", "", 0);
    const visit = await browserVisit();
    const entered = await returnFromProvider(visit, { site: siteOf(headers), secret, query: new URL(url).search });
    return entered ? keepEntry(visit, entered, next) : next;
  });
}
