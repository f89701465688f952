import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { LIMITS } from "@/lib/core/model/limits";
import type { Refused } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";
import { refuse, tooLarge } from "@/lib/runtime/reasons";
import { REQUEST_HEADERS } from "@/lib/runtime/request-headers";
import type { Runtime } from "@/lib/runtime/runtime";
import { apiRouteOf, serveApi } from "./api";
import { isOverLimit } from "./body";
import { contentSecurityPolicy, POLICY_FOR_DATA, securityHeaders } from "./headers";
import { logConsole, requestIds } from "./log";
import { openMetricsRoute } from "./metrics-route";
import { startPages } from "./pages";
import { isFromOtherOrigin, provenanceReader, type Provenance } from "./provenance";
import { createWebServer, listenForNext } from "./tls";

export interface WebServer {
  readonly url: string;
  /** Takes no new requests, and finishes those in hand. */
  close(): Promise<void>;
}

/** How long a client that has stalled can hold up a stop. */
const LAST_WAIT_MS = 60_000;

/** Next.js answers 500 to a path that is not. */
function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url.split("?", 1)[0] ?? "");
    return true;
  } catch {
    return false;
  }
}

async function objectionTo(request: IncomingMessage, origin: string): Promise<Refused | undefined> {
  const { url = "" } = request;
  // A whole URL in place of a path asks a server to act as a proxy.
  if (!url.startsWith("/") || !isDecodable(url)) return refuse("noSuchRoute");
  if (isFromOtherOrigin(request, origin)) return refuse("otherOrigin");
  // The API's routes have limits of their own.
  const isTooLarge = !url.startsWith("/api/v1/") && (await isOverLimit(request, LIMITS.requestBytes));
  return isTooLarge ? tooLarge(LIMITS.requestBytes) : undefined;
}

function turnAway(response: ServerResponse, { refusal }: Refused): void {
  response.writeHead(refusal.code, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify({ code: refusal.code, message: say(refusal) }));
}

/** Tells the pages which scripts they may run, and returns the same for the browser. */
function policyForPage(request: IncomingMessage, origin: string, dev: boolean): string {
  const nonce = randomUUID();
  const policy = contentSecurityPolicy(nonce, dev);
  Object.assign(request.headers, {
    [REQUEST_HEADERS.url]: request.url,
    [REQUEST_HEADERS.nonce]: nonce,
    // Next.js takes its nonce from the first, compares an action's Origin with the second, and calls itself by the third.
    "content-security-policy": policy,
    "x-forwarded-host": origin.replace(/^\w+:\/\//, ""),
    "x-forwarded-proto": "http",
  });
  return policy;
}

/** Says what may be believed about a request, and tells the browser what it may do with the reply. */
function vouchFor(
  { headers }: IncomingMessage,
  response: ServerResponse,
  id: string,
  from: Provenance,
  policy: string,
): void {
  headers[REQUEST_HEADERS.id] = id;
  headers[REQUEST_HEADERS.address] = from.address;
  headers[REQUEST_HEADERS.origin] = from.origin;
  response.setHeaders(securityHeaders(policy, from.origin).set("x-request-id", id));
}

/** The API, and behind it Next.js. This server alone sees the socket, and so can vouch for where a request came from. */
export async function startWebServer(runtime: Runtime, dev: boolean): Promise<WebServer> {
  const { settings, log } = runtime;
  const { GRANTREE_HOST: host, PORT: port } = settings;
  const provenanceOf = provenanceReader(settings);
  const metrics = await openMetricsRoute(runtime);
  const inHand = new Map<string, Provenance>();

  const server = createWebServer(runtime, { keepAliveTimeout: settings.GRANTREE_KEEP_ALIVE_SECONDS * 1000 });
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on ${host}, port ${port} (${error.code}). Set another PORT or GRANTREE_HOST.`);
  });
  if (!dev) logConsole(log);
  const pages = startPages(server, dev);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [id, started] = [randomUUID(), performance.now()];
    // Without the query, which holds whatever people search for.
    const [path = ""] = (request.url ?? "").split("?", 1);
    // What Next.js asks of itself carries the id of the request that it is answering, and is that client's too.
    const from = inHand.get(String(request.headers[REQUEST_HEADERS.id])) ?? provenanceOf(request);
    inHand.set(id, from);
    response.once("close", () => {
      const [status, ms] = [response.headersSent ? response.statusCode : 499, performance.now() - started];
      const line = { request: id, method: request.method, path, status, address: from.address, ms: Math.round(ms) };
      log[path.startsWith("/_next/") ? "debug" : "info"](line, "request");
      metrics?.observe(path, status, ms);
      inHand.delete(id);
      if (!server.listening && inHand.size === 0) server.closeAllConnections();
    });
    const route = apiRouteOf(path);
    vouchFor(request, response, id, from, route ? POLICY_FOR_DATA : policyForPage(request, from.origin, dev));
    if (!server.listening) response.setHeader("connection", "close");
    const objection = await objectionTo(request, from.origin);
    if (objection) return turnAway(response, objection);
    if (metrics && path === "/metrics") return metrics.answer(request, response);
    if (route) return requestIds.run(id, serveApi, request, response, route);
    return requestIds.run(id, await pages, request, response);
  }

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    answer(request, response).catch((error: unknown) => {
      log.error({ err: error, request: response.getHeader("x-request-id") }, "request failed");
      response.destroy();
    });
  }

  server.on("request", onRequest);
  const isTls = settings.GRANTREE_TLS_CERT !== undefined;
  if (isTls) {
    await listenForNext((request, response) =>
      inHand.has(String(request.headers[REQUEST_HEADERS.id])) ? onRequest(request, response) : response.destroy(),
    );
  }
  await pages;

  return {
    url: `${isTls ? "https" : "http"}://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), "close");
      // Browsers open connections in advance, which `close` alone would wait for.
      const timer = setTimeout(() => server.closeAllConnections(), inHand.size > 0 ? LAST_WAIT_MS : 0);
      if (!dev) await closed;
      clearTimeout(timer);
    },
  };
}
