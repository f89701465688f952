import type { z } from "zod";
import { callerOf } from "@/lib/runtime/request";
import { LIMITS } from "@/lib/core/model/limits";
import { parseInput, parseJson } from "@/lib/runtime/input";
import { tooLarge } from "@/lib/runtime/reasons";
import type { Caller } from "@/lib/runtime/caller";

interface Description<Input extends z.ZodType, Reply extends z.ZodType> {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  /** What follows `/api/v1/`. */
  readonly name: string;
  readonly summary: string;
  /** The JSON body; for a GET, a DELETE or an upload, the query. */
  readonly input: Input;
  /** The JSON reply. Absent when the reply is a file. */
  readonly reply?: Reply;
  /** The body is a file, which the handler reads with `readBody`. */
  readonly upload?: boolean;
  readonly maxBytes?: number;
  /** Tokens issued to services may call it too. */
  readonly forServices?: boolean;
}

export interface Endpoint extends Description<z.ZodType, z.ZodType> {
  readonly open: boolean;
  respond(request: Request): Promise<unknown>;
}

type Replied<Reply extends z.ZodType> = z.input<Reply> | Response | Promise<z.input<Reply> | Response>;

export const takesQuery = ({ method, upload }: Pick<Endpoint, "method" | "upload">): boolean =>
  method === "GET" || method === "DELETE" || upload === true;

/** The body, refused as soon as it is known to be over the limit. */
export async function readBody(request: Request, limit: number): Promise<Buffer> {
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge(limit);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

async function inputOf<Input extends z.ZodType>(request: Request, description: Description<Input, z.ZodType>) {
  const raw = takesQuery(description)
    ? Object.fromEntries([...new URL(request.url).searchParams].filter(([, value]) => value !== ""))
    : parseJson(new TextDecoder().decode(await readBody(request, description.maxBytes ?? LIMITS.requestBytes)));
  return parseInput(description.input, raw);
}

/** A route for whoever is signed in. The body is read only once it is known who sends it. */
export function endpoint<Input extends z.ZodType, Reply extends z.ZodType = z.ZodNever>(
  description: Description<Input, Reply>,
  handle: (caller: Caller, input: z.output<Input>, request: Request) => Replied<Reply>,
): Endpoint {
  return {
    ...description,
    open: false,
    respond: async (request) =>
      handle(await callerOf(request.headers, description.forServices), await inputOf(request, description), request),
  };
}

/** A route that answers without a token. */
export function openEndpoint<Input extends z.ZodType, Reply extends z.ZodType>(
  description: Description<Input, Reply>,
  handle: (input: z.output<Input>, request: Request) => Replied<Reply>,
): Endpoint {
  return {
    ...description,
    open: true,
    respond: async (request) => handle(await inputOf(request, description), request),
  };
}

/** A reply that a browser saves. `name` must be plain ASCII. */
export const download = (name: string, type: string, body: BodyInit): Response =>
  new Response(body, { headers: { "content-type": type, "content-disposition": `attachment; filename="${name}"` } });
