import { LIMITS } from "@/lib/core/model/limits";
import { parsePath, type Path } from "@/lib/core/model/path";
import { attempt, unwrap } from "@/lib/core/model/refusal";

/** What an 803 says is missing. `privilege` is absent when it is being the administrator. */
export interface ServerError {
  readonly privilege?: string;
  readonly paths: readonly Path[];
}

const MISSING = /please\s+add\s+privilege\s+\[?(\w+)\]?(?:\s+on\s+(\[?)((?:`[^`]*`|[^\]`])*))?/i;

/** IoTDB prints reserved words without their backquotes, which the refusal for that puts back. */
function printedPath(text: string): Path {
  const path = attempt(() => parsePath(text));
  const mended = path.ok ? undefined : path.refusal.values.suggestion;
  return mended === undefined ? unwrap(path) : parsePath(String(mended));
}

/** Finds IoTDB's refusal in whatever was copied along with it: a prompt, a class name, a stack trace. */
export function findServerError(text: string): ServerError | undefined {
  if (text.length > LIMITS.statementLength) return undefined;
  const [, privilege, bracket, list = ""] = MISSING.exec(text) ?? [];
  if (privilege === undefined) return /only the admin user can/i.test(text) ? { paths: [] } : undefined;
  const written = list.match(/(?:`[^`]*`|[^\s,`])+/g) ?? [];
  return { privilege, paths: (bracket ? written : written.slice(0, 1)).map(printedPath) };
}
