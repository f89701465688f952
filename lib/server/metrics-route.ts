import type { IncomingMessage, ServerResponse } from "node:http";
import { Registry } from "prom-client";
import { openMetrics } from "./metrics";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";

export interface MetricsRoute {
  observe(path: string, status: number, ms: number): void;
  answer(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

/** Only a route that exists answers with one of these. */
const PROOF_OF_ROUTE = [200, 401];

/** What answers `/metrics`, if a token for it is set. */
export async function openMetricsRoute(runtime: Runtime): Promise<MetricsRoute | undefined> {
  const token = runtime.settings.GRANTREE_METRICS_TOKEN;
  if (token === undefined) return undefined;
  const metrics = await openMetrics(runtime);
  const routes = new Set<string>();

  /** One of few labels, whatever paths are asked for: each label is kept for good. */
  function labelOf(path: string, status: number): string {
    if (PROOF_OF_ROUTE.includes(status) && /^\/(?:metrics|api\/v1\/[a-z][a-z.-]*)$/.test(path)) routes.add(path);
    if (routes.has(path)) return path;
    if (path.startsWith("/api/")) return path.startsWith("/api/views/") ? "views" : "other";
    return path.startsWith("/_next/") ? "assets" : "pages";
  }

  return {
    observe: (path, status, ms) => metrics.requests.observe({ route: labelOf(path, status), status }, ms / 1000),
    async answer({ headers }, response) {
      response.setHeader("cache-control", "no-store");
      // By their digests, so that the time taken says nothing of the token.
      if (digest(headers.authorization?.replace(/^bearer /i, "") ?? "") !== digest(token)) {
        response
          .writeHead(401, { "www-authenticate": "Bearer" })
          .end("Send GRANTREE_METRICS_TOKEN as a bearer token.\n");
        return;
      }
      const text = await metrics.scrape();
      response.writeHead(200, { "content-type": Registry.PROMETHEUS_CONTENT_TYPE }).end(text);
    },
  };
}
