import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { LIMITS } from "@/lib/core/limits";
import type { Refused } from "@/lib/core/refusal";
import { say } from "@/lib/i18n/messages";
import { refuse, tooLarge } from "@/lib/services/reasons";
import { PACKAGE_DIR } from "@/lib/services/runtime/package-dir";
import { REQUEST_HEADERS } from "@/lib/services/runtime/request-headers";
import type { Runtime } from "@/lib/services/runtime/runtime";
import { contentSecurityPolicy, securityHeaders } from "./headers";
import { requestIds } from "./log";
import { isFromOtherOrigin, provenanceReader } from "./provenance";

export interface WebServer {
  readonly url: string;
  /** Takes no new requests, and finishes those in hand. */
  close(): Promise<void>;
}

function turnAway(response: ServerResponse, { refusal }: Refused): void {
  response.writeHead(refusal.code, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify({ code: refusal.code, message: say(refusal) }));
}

async function startNext(dev: boolean): Promise<(request: IncomingMessage, response: ServerResponse) => Promise<void>> {
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const app = next({ dev, dir: PACKAGE_DIR });
  await app.prepare();
  return app.getRequestHandler();
}

/** Next.js behind a thin server of our own, which alone sees the socket and so can vouch for where a request came from. */
export async function startWebServer({ settings, log }: Runtime, dev: boolean): Promise<WebServer> {
  const handle = await startNext(dev);
  const provenanceOf = provenanceReader(settings);

  const server = createServer((request, response) => {
    const [id, nonce, started] = [randomUUID(), randomUUID(), performance.now()];
    const { address, origin } = provenanceOf(request);
    const { method, url = "/" } = request;
    const policy = contentSecurityPolicy(nonce, dev);
    Object.assign(request.headers, {
      [REQUEST_HEADERS.id]: id,
      [REQUEST_HEADERS.address]: address,
      [REQUEST_HEADERS.origin]: origin,
      [REQUEST_HEADERS.url]: url,
      [REQUEST_HEADERS.nonce]: nonce,
      // Next.js takes its nonce from the first, and compares an action's Origin with the second.
      "content-security-policy": policy,
      "x-forwarded-host": origin.replace(/^\w+:\/\//, ""),
    });
    response.setHeaders(securityHeaders(policy, origin).set("x-request-id", id));
    response.once("close", () => {
      // Without the query, which holds whatever people search for.
      const line = { request: id, method, path: url.split("?", 1)[0], status: response.statusCode, address };
      log[url.startsWith("/_next/") ? "debug" : "info"](
        { ...line, ms: Math.round(performance.now() - started) },
        "request",
      );
      if (!server.listening) server.closeIdleConnections();
    });

    if (isFromOtherOrigin(request, origin)) return turnAway(response, refuse("otherOrigin"));
    if (!url.startsWith("/api/v1/") && Number(request.headers["content-length"]) > LIMITS.requestBytes) {
      return turnAway(response, tooLarge(LIMITS.requestBytes));
    }
    requestIds.run(id, handle, request, response).catch((error: unknown) => {
      log.error({ err: error, request: id }, "request failed");
      response.destroy();
    });
  });

  const host = settings.GRANTREE_HOST;
  await once(server.listen(settings.PORT, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Error(
      `Cannot listen on ${host}, port ${settings.PORT} (${error.code}). Set another PORT or GRANTREE_HOST.`,
    );
  });
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => (dev ? resolve() : server.close(() => resolve()))),
  };
}
