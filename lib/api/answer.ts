import { outcomeOf } from "@/lib/runtime/request";
import { refuse } from "@/lib/runtime/reasons";
import { ENDPOINTS } from "./routes";
import { refusalResponse } from "./refusals";

async function dispatch(request: Request, { params }: { params: Promise<{ route: string }> }): Promise<Response> {
  const { route } = await params;
  const outcome = await outcomeOf(request.headers, () => {
    const named = ENDPOINTS.filter(({ name }) => name === route);
    const found = named.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
    if (found) return found.respond(request);
    throw named.length > 0
      ? refuse("wrongMethod", { methods: named.map(({ method }) => method).join(", ") })
      : refuse("noSuchRoute");
  });
  const reply = outcome.ok ? outcome.value : refusalResponse(outcome.refusal);
  const response = reply instanceof Response ? reply : Response.json(reply);
  response.headers.set("cache-control", "no-store");
  return response;
}

export { dispatch as DELETE, dispatch as GET, dispatch as POST, dispatch as PUT };
