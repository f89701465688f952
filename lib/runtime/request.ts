import { attemptAsync, type Result } from "@/lib/core/model/refusal";
import type { Admits } from "./admission";
import { refuse } from "./reasons";
import { REQUEST_HEADERS } from "./request-headers";
import { currentRuntime } from "./runtime";
import { authenticate, type Caller, type Client } from "./caller";

export type RequestHeaders = Pick<Headers, "get">;

/** The console's own origin, as the client sees it. */
export const siteOf = (headers: RequestHeaders): string => headers.get(REQUEST_HEADERS.origin) ?? "";

export const isHttps = (headers: RequestHeaders): boolean => siteOf(headers).startsWith("https:");

const COOKIES = {
  session: "grantree",
  browser: "grantree-browser",
  pending: "grantree-pending",
  provider: "grantree-provider",
};

export type Cookie = keyof typeof COOKIES;

/** The prefix makes a browser refuse the cookie from anything but this very host, over TLS. */
const plainName = (headers: RequestHeaders, cookie: Cookie): string =>
  (isHttps(headers) ? "__Host-" : "") + COOKIES[cookie];

/** A browser shares cookies among all the ports of a host, so two consoles there would sign each other out. */
export const cookieName = (headers: RequestHeaders, cookie: Cookie): string =>
  plainName(headers, cookie) + (/:\d+$/.exec(siteOf(headers))?.[0].replace(":", "-") ?? "");

/** Also under the name without the port, which earlier versions set and programs may send. */
export function cookieIn(headers: RequestHeaders, cookie: Cookie): string | undefined {
  const cookies = headers.get("cookie")?.split(/;\s*/);
  if (!cookies) return undefined;
  const valueOf = (name: string): string | undefined =>
    cookies.find((each) => each.startsWith(`${name}=`))?.slice(name.length + 1);
  return valueOf(cookieName(headers, cookie)) ?? valueOf(plainName(headers, cookie));
}

export const clientOf = (headers: RequestHeaders): Client => ({
  address: headers.get(REQUEST_HEADERS.address),
  agent: headers.get("user-agent"),
  browser: cookieIn(headers, "browser"),
});

export function tokenIn(headers: RequestHeaders): string | undefined {
  const authorization = headers.get("authorization");
  if (authorization && /^bearer /i.test(authorization)) return authorization.slice("bearer ".length).trim();
  return cookieIn(headers, "session");
}

export const callerOf = (headers: RequestHeaders, admits?: Admits): Promise<Caller> =>
  authenticate(currentRuntime(), tokenIn(headers), clientOf(headers), admits);

/** The outcome of a request's work as a value. A fault is logged, and the client learns only the request's id. */
export async function outcomeOf<T>(headers: RequestHeaders, work: () => Promise<T>): Promise<Result<T>> {
  try {
    return await attemptAsync(work);
  } catch (error) {
    currentRuntime().log.error({ err: error }, "request failed");
    return { ok: false, refusal: refuse("failed", { id: headers.get(REQUEST_HEADERS.id) ?? "" }).refusal };
  }
}
