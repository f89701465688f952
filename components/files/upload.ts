import { withQuery } from "@/components/data/hrefs";
import { LIMITS } from "@/lib/core/model/limits";
import type { Refusal, Result } from "@/lib/core/model/refusal";
import type { Progress } from "@/lib/services/files/progress";
import type { ImportEvent, ImportReply } from "@/lib/services/files/reply";

const refused = (refusal: Refusal): Result<never> => ({ ok: false, refusal });

async function* linesIn(body: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const [first = "", ...more] = part.value.split("\n");
    const lines = [rest + first, ...more];
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

/** Sends a file to the route, in the form that tells its progress and answers 200 whatever is wrong with the file. */
export async function upload(
  file: File,
  query: Readonly<Record<string, string | undefined>>,
  onProgress: (progress: Progress) => void,
): Promise<Result<ImportReply>> {
  if (file.size > LIMITS.fileBytes) {
    return refused({ code: 413, key: "request.refusal.tooLarge", values: { megabytes: LIMITS.fileBytes / 2 ** 20 } });
  }
  // A browser refuses to read a file again once it has been saved anew.
  const body = await file.arrayBuffer().catch(() => undefined);
  if (!body) return refused({ code: 400, key: "files.import.changed", values: {} });
  const href = withQuery("/api/v1/imports", { ...query, name: file.name, progress: "true" });
  const response = await fetch(href, { method: "POST", body });
  if (response.status === 401) return refused({ code: 802, key: "request.refusal.notSignedIn", values: {} });
  for await (const line of response.ok && response.body ? linesIn(response.body) : []) {
    const event = JSON.parse(line) as ImportEvent;
    if ("progress" in event) onProgress(event.progress);
    else return "reply" in event ? { ok: true, value: event.reply } : refused(event.refusal);
  }
  throw new Error(`The import ended without an outcome (${response.status})`);
}
