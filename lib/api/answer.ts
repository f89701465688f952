import { refuse } from "@/lib/runtime/reasons";
import { outcomeOf } from "@/lib/runtime/request";
import { json, Reply, type ApiRequest } from "./http";
import { refusalReply } from "./refusals";
import { ENDPOINTS } from "./routes";

function respond(request: ApiRequest): Promise<unknown> {
  const named = ENDPOINTS.filter(({ name }) => name === request.route);
  const found = named.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
  if (found) return found.respond(request);
  throw named.length > 0
    ? refuse("wrongMethod", { methods: named.map(({ method }) => method).join(", ") })
    : refuse("noSuchRoute");
}

/** Answers any request under `/api/v1/`. */
export async function answerApi(request: ApiRequest): Promise<Reply> {
  // Programs may rely on these two replies, which have no body.
  if (request.method === "OPTIONS") return new Reply(204, { allow: "DELETE, GET, HEAD, OPTIONS, POST, PUT" });
  if (request.method === "PATCH") return new Reply(405, {});
  const outcome = await outcomeOf(request.headers, () => respond(request));
  if (!outcome.ok) return refusalReply(outcome.refusal);
  return outcome.value instanceof Reply ? outcome.value : json(outcome.value);
}
