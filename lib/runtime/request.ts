import { attemptAsync, type Result } from "@/lib/core/model/refusal";
import { refuse } from "./reasons";
import { REQUEST_HEADERS } from "./request-headers";
import { currentRuntime } from "./runtime";
import { authenticate, type Caller, type Client } from "./caller";

export type RequestHeaders = Pick<Headers, "get">;

export const isHttps = (headers: RequestHeaders): boolean =>
  headers.get(REQUEST_HEADERS.origin)?.startsWith("https:") === true;

/** The prefix makes a browser refuse the cookie from anything but this very host, over TLS. */
export const sessionCookieName = (headers: RequestHeaders): string =>
  isHttps(headers) ? "__Host-grantree" : "grantree";

export const clientOf = (headers: RequestHeaders): Client => ({
  address: headers.get(REQUEST_HEADERS.address),
  agent: headers.get("user-agent"),
});

export function tokenIn(headers: RequestHeaders): string | undefined {
  const authorization = headers.get("authorization");
  if (authorization && /^bearer /i.test(authorization)) return authorization.slice("bearer ".length).trim();
  const prefix = `${sessionCookieName(headers)}=`;
  const cookies = headers.get("cookie")?.split(/;\s*/);
  return cookies?.find((cookie) => cookie.startsWith(prefix))?.slice(prefix.length);
}

export const callerOf = (headers: RequestHeaders, forServices = false): Promise<Caller> =>
  authenticate(currentRuntime(), tokenIn(headers), clientOf(headers), forServices);

/** The outcome of a request's work as a value. A fault is logged, and the client learns only the request's id. */
export async function outcomeOf<T>(headers: RequestHeaders, work: () => Promise<T>): Promise<Result<T>> {
  try {
    return await attemptAsync(work);
  } catch (error) {
    currentRuntime().log.error({ err: error }, "request failed");
    return { ok: false, refusal: refuse("failed", { id: headers.get(REQUEST_HEADERS.id) ?? "" }).refusal };
  }
}
