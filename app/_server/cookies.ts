import { cookies, headers } from "next/headers";
import { localHref, withQuery } from "@/components/data/hrefs";
import { landingHref } from "@/components/shell/destinations";
import { attemptAsync } from "@/lib/core/model/refusal";
import { DAY } from "@/lib/core/model/time";
import { authenticate } from "@/lib/runtime/caller";
import { clientOf, cookieName, isHttps, tokenIn, type Cookie } from "@/lib/runtime/request";
import { currentRuntime } from "@/lib/runtime/runtime";
import { newToken } from "@/lib/runtime/secrets";
import type { Entered, Visit } from "@/lib/services/account/admit";
import { PENDING_MS } from "@/lib/services/account/pending";
import { describeViewer } from "@/lib/services/shell/viewer";
import type { Departure } from "@/lib/services/sso/flow";

/** Lax, since Strict would withhold it when the provider sends the browser back. Without a life, closing the browser forgets it. */
export async function setCookie(cookie: Cookie, value: string, lifeMs?: number): Promise<void> {
  const request = await headers();
  (await cookies()).set(cookieName(request, cookie), value, {
    httpOnly: true,
    sameSite: "lax",
    secure: isHttps(request),
    maxAge: lifeMs === undefined ? undefined : lifeMs / 1000,
  });
}

/** This browser, about to sign in. One that has no mark yet gets one, which it keeps if the sign-in succeeds. */
export async function browserVisit(): Promise<Visit> {
  const request = await headers();
  const client = clientOf(request);
  const browser = /^[\w-]{43}$/.test(client.browser ?? "") ? client.browser : newToken();
  return { runtime: currentRuntime(), client: { ...client, browser }, origin: "page", replaces: tokenIn(request) };
}

/** Gives the browser what a step of signing in has earned it, and returns where it goes next. */
export async function keepEntry(
  { runtime, client }: Visit,
  entered: Entered,
  next: string | undefined,
): Promise<string> {
  const href = localHref(next);
  if ("pending" in entered) {
    await setCookie("pending", entered.pending, PENDING_MS);
    return withQuery("/sign-in/code", { next: href === "/" ? undefined : href });
  }
  await setCookie("session", entered.token);
  await setCookie("browser", client.browser ?? "", 365 * DAY);
  if (href !== "/") return href;
  // Going by way of "/" would show a blank page between its two redirects.
  const caller = await attemptAsync(() => authenticate(runtime, entered.token, client));
  return caller.ok ? landingHref(await describeViewer(caller.value)) : href;
}

/** Has the browser keep a visit to the provider, and where it leads afterwards. Returns the provider's address. */
export async function keepDeparture({ url, secret }: Departure, next: string | undefined): Promise<string> {
  await setCookie("provider", `${secret}.${Buffer.from(localHref(next)).toString("base64url")}`, PENDING_MS);
  return url;
}

export function departureIn(cookie = ""): { secret: string; next: string } {
  const [secret = "", next = ""] = cookie.split(".");
  return { secret, next: localHref(Buffer.from(next, "base64url").toString()) };
}
