import { tooLarge } from "@/lib/runtime/reasons";
import type { RequestHeaders } from "@/lib/runtime/request";

/** The Fetch API's own `Request` and `Response` would take longer to build than a check takes to answer. */
export interface ApiRequest {
  readonly method: string;
  /** What follows `/api/v1/`. */
  readonly route: string;
  readonly query: URLSearchParams;
  readonly headers: RequestHeaders;
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export class Reply {
  constructor(
    readonly status: number,
    readonly headers: Readonly<Record<string, string>>,
    readonly body: string | AsyncIterable<string> = "",
  ) {}
}

export const json = (value: unknown, status = 200, headers: Reply["headers"] = {}): Reply =>
  new Reply(status, { "content-type": "application/json", ...headers }, JSON.stringify(value));

export const CSV = "text/csv; charset=utf-8";

/** A reply that a browser saves. `name` must be plain ASCII. */
export const download = (name: string, type: string, body: Reply["body"]): Reply =>
  new Reply(200, { "content-type": type, "content-disposition": `attachment; filename="${name}"` }, body);

/** The body, refused as soon as it is known to be over the limit. */
export async function readBody({ headers, body }: ApiRequest, limit: number): Promise<Buffer> {
  if (Number(headers.get("content-length")) > limit) throw tooLarge(limit);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
