import { callerOf, outcomeOf } from "@/lib/runtime/request";
import { parseJson } from "@/lib/runtime/input";
import { readView } from "@/lib/services/views";

/** A refusal is an answer that the page shows, so it comes with 200; only a missing sign-in does not. */
export async function GET(
  { headers, url }: Request,
  { params }: { params: Promise<{ view: string }> },
): Promise<Response> {
  const outcome = await outcomeOf(headers, async () => {
    const caller = await callerOf(headers);
    return readView(caller, (await params).view, parseJson(new URL(url).searchParams.get("input") ?? "{}"));
  });
  const status = !outcome.ok && outcome.refusal.code === 802 ? 401 : 200;
  return Response.json(outcome.ok ? { ok: true, ...outcome.value } : outcome, {
    status,
    headers: { "cache-control": "no-store" },
  });
}
