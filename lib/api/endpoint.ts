import type { z } from "zod";
import { callerOf } from "@/lib/runtime/request";
import { LIMITS } from "@/lib/core/model/limits";
import type { TokenScope } from "@/lib/core/rules/sign-in";
import { parseInput, parseJson } from "@/lib/runtime/input";
import type { Caller } from "@/lib/runtime/caller";
import type { Guard } from "@/lib/runtime/view";
import { readBody, type ApiRequest, type Reply } from "./http";

interface Description<Input extends z.ZodType, Output extends z.ZodType> {
  readonly method: "GET" | "POST" | "PUT" | "DELETE";
  /** What follows `/api/v1/`. */
  readonly name: string;
  readonly summary: string;
  /** The JSON body; for a GET, a DELETE or an upload, the query. */
  readonly input: Input;
  /** The JSON reply. Absent when the reply is a file. */
  readonly reply?: Output;
  /** The body is a file, which the handler reads with `readBody`. */
  readonly upload?: boolean;
  /** A route that takes more than the usual needs a `guard`. */
  readonly maxBytes?: number;
  readonly guard?: Guard;
  /** The least scope of a token that may call it. Without one, only people who are signed in may. */
  readonly scope?: TokenScope;
  /** It is open to someone who has yet to enrol a required second factor. */
  readonly enrolling?: true;
}

export interface Endpoint extends Description<z.ZodType, z.ZodType> {
  readonly open: boolean;
  respond(request: ApiRequest): Promise<unknown>;
}

type Replied<Output extends z.ZodType> = z.input<Output> | Reply | Promise<z.input<Output> | Reply>;

export const takesQuery = ({ method, upload }: Pick<Endpoint, "method" | "upload">): boolean =>
  method === "GET" || method === "DELETE" || upload === true;

const UTF8 = new TextDecoder();

async function inputOf<Input extends z.ZodType>(request: ApiRequest, description: Description<Input, z.ZodType>) {
  // An empty value counts as none, except where leaving it out would delete something else.
  const isGiven = ([, value]: [string, string]): boolean => value !== "" || description.method === "DELETE";
  const raw = takesQuery(description)
    ? Object.fromEntries([...request.query].filter(isGiven))
    : parseJson(UTF8.decode(await readBody(request, description.maxBytes ?? LIMITS.requestBytes)));
  return parseInput(description.input, raw);
}

/** A route for whoever is signed in. The body is read only once it is known who sends it, and that they may. */
export function endpoint<Input extends z.ZodType, Output extends z.ZodType = z.ZodNever>(
  description: Description<Input, Output>,
  handle: (caller: Caller, input: z.output<Input>, request: ApiRequest) => Replied<Output>,
): Endpoint {
  return {
    ...description,
    open: false,
    respond: async (request) => {
      const caller = await callerOf(request.headers, description.enrolling ? "enrolling" : description.scope);
      await description.guard?.(caller);
      return handle(caller, await inputOf(request, description), request);
    },
  };
}

/** A route that answers without a token. */
export function openEndpoint<Input extends z.ZodType, Output extends z.ZodType>(
  description: Omit<Description<Input, Output>, "guard" | "maxBytes" | "scope" | "enrolling">,
  handle: (input: z.output<Input>, request: ApiRequest) => Replied<Output>,
): Endpoint {
  return {
    ...description,
    open: true,
    respond: async (request) => handle(await inputOf(request, description), request),
  };
}
