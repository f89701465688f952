import type { IncomingMessage, ServerResponse } from "node:http";
import { unescape } from "node:querystring";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { answerApi } from "@/lib/api/answer";
import type { Reply } from "@/lib/api/http";

/** A shorter reply fits in one packet anyway. */
const WORTH_PACKING = 1024;

/** What follows `/api/v1/`, if a path is the API's. */
export function apiRouteOf(path: string): string | undefined {
  const [, route] = /^\/api\/v1\/(?:\.\/)*([^/]+)$/.exec(path) ?? [];
  return route && unescape(route);
}

async function send({ method, headers }: IncomingMessage, response: ServerResponse, reply: Reply): Promise<void> {
  const { status, body } = reply;
  const head = { "cache-control": "no-store", vary: "Accept-Encoding", ...reply.headers };
  const isText = typeof body === "string";
  // Lines of progress would be held back by packing.
  const isWorthPacking = isText ? body.length >= WORTH_PACKING : !("x-accel-buffering" in head);
  const packs = isWorthPacking && /\bgzip\b(?!\s*;\s*q=0(?!\.0*[1-9]))/i.test(headers["accept-encoding"] ?? "");
  response.setHeaders(new Map(Object.entries(head))).statusCode = status;
  if (method === "HEAD") return void response.end();
  if (packs) return pipeline(Readable.from(body), createGzip(), response.setHeader("content-encoding", "gzip"));
  return isText ? void response.end(body) : pipeline(body, response);
}

export async function serveApi(request: IncomingMessage, response: ServerResponse, route: string): Promise<void> {
  const { method = "GET", url = "" } = request;
  const reply = await answerApi({
    method,
    route,
    query: new URLSearchParams(/\?[^#]*/.exec(url)?.[0]),
    headers: { get: (name) => request.headers[name]?.toString() ?? null },
    get body() {
      // A small body has arrived by now, and to take it as a stream would cost more than a check.
      if (request.complete) return request.readableLength > 0 ? [request.read() as Buffer] : [];
      // One that is refused half-way must leave the connection open for the refusal.
      return request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
    },
  });
  request.resume();
  await send(request, response, reply).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
}
