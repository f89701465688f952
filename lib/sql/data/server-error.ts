import { LIMITS } from "@/lib/core/model/limits";
import { parsePath, type Path } from "@/lib/core/model/path";
import { attempt, unwrap } from "@/lib/core/model/refusal";

/** What an 803 says is missing. `privilege` is absent when it is being the administrator. */
export interface ServerError {
  readonly privilege?: string;
  readonly paths: readonly Path[];
}

const ASKS = /please\s+add\s+privilege\s+/i;
const MISSING = /^(?:\[([\w, ]+)\]|(\w+))(?:\s+on\s+(\[?)((?:`[^`]*`|[^\]`])*))?/i;
const ONLY_ADMIN = /only\s+(?:the\s+)?(?:admin|root)(?:istrator)?\s+(?:user\s+)?(?:can|is\s+allowed)/i;
/** Without brackets, a path ends where the JSON, the exception or the sentence around it goes on. */
const ONE_PATH = /^(?:`[^`]*`|[\w*\u2E80-\u2FFF\u3040-\u9FFF]|\.(?=[`\w*\u2E80-\u9FFF]))+/;

/** The text as it was before JSON, or Python's way of printing strings and bytes, escaped it once or more. */
const unescaped = (text: string): string =>
  text
    .replace(/\\{1,8}u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/(?:\\{1,8}x[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.match(/[\da-f]{2}/gi) ?? [], (byte) => parseInt(byte, 16))),
    )
    .replace(/`[^`]*`|\\{1,8}[nrt]/g, (found) => (found.startsWith("`") ? found : " "));

/** IoTDB prints reserved words without their backquotes, which the refusal for that puts back. */
function printedPath(text: string): Path {
  const path = attempt(() => parsePath(text));
  const mended = path.ok ? undefined : path.refusal.values.suggestion;
  return mended === undefined ? unwrap(path) : parsePath(String(mended));
}

export const looksRefused = (text: string): boolean => ASKS.test(text) || ONLY_ADMIN.test(text);

/** Finds each of IoTDB's refusals in whatever was copied along with them: a prompt, a stack trace, a log, JSON. */
export function findServerErrors(copied: string): ServerError[] {
  if (copied.length > LIMITS.statementLength) return [];
  const text = unescaped(copied);
  // A batch repeats one refusal for many rows, and a stack trace for each of its causes.
  const missing = new Map<string, Set<Path>>();
  for (const rest of text.split(ASKS).slice(1)) {
    const [, several, one, bracket, list = ""] = MISSING.exec(rest) ?? [];
    // Of several in brackets, any one will do.
    const privilege = one ?? several?.split(/[, ]/, 1)[0];
    if (!privilege) continue;
    const paths = missing.get(privilege) ?? new Set<Path>();
    const written = bracket ? list.match(/(?:`[^`]*`|[^\s,`])+/g) : ONE_PATH.exec(list);
    for (const path of written ?? []) paths.add(printedPath(path));
    missing.set(privilege, paths);
  }
  const errors = [...missing].map(([privilege, paths]) => ({ privilege, paths: [...paths] }));
  return ONLY_ADMIN.test(text) ? [{ paths: [] }, ...errors] : errors;
}
