import { LIMITS } from "@/lib/core/model/limits";

/** What IoTDB's command line puts before a statement. The table dialect adds the database in use. */
export const PROMPT = /^[ \t]*IoTDB(?::[^\s>]{1,100})?>/i;

const PROMPTS = new RegExp(`${PROMPT.source}|^[ \\t]*>(?= *(?:from|where|values|group|order|limit)\\b)`, "gim");
/** How JDBC, Python, MyBatis and their like mark a value. What is in quotes is matched only to be kept. */
const PARAMETER =
  /'[^']*'|"[^"]*"|`[^`]*`|(\?|#\{[\w.]{1,100}\}|(?<=[(,=<>] ?)(?:%(?:\(\w{1,100}\))?[sdf]\b|:[a-z]\w*))/gi;

/** A statement as it was copied from a terminal or a program, as the server would get it. Every offset stays. */
export function asSent(copied: string): string {
  if (copied.length > LIMITS.statementLength) return copied;
  return copied
    .replace(PROMPTS, (prompt) => " ".repeat(prompt.length))
    .replace(PARAMETER, (found, parameter?: string) => (parameter ? "1".padEnd(found.length) : found));
}
