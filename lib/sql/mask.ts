import { findFullWidth } from "@/lib/core/model/full-width";
import { attempt } from "@/lib/core/model/refusal";
import { parseStatement } from "./parse";
import { MASK } from "./print";
import { splitScript } from "./script";
import { tokenize, type Token } from "./tokens";

const HOLDS_NO_PASSWORD = /^(?:grant|revoke|list|drop|select|insert|show|count|delete)$/i;

function maySetPassword(statement: string, tokens: Token[]): boolean {
  if (/\b(?:create|alter)\s+user\b/i.test(statement)) return true;
  const words = tokens.filter(({ kind }, i) => kind === "word" && tokens[i - 1]?.text !== ".").map(({ text }) => text);
  if (HOLDS_NO_PASSWORD.test(words[0] ?? "")) return false;
  return /\bu[a-z]{1,3}r\b/i.test(words.slice(0, 2).join(" ")) || /passw|identified/i.test(words.join(" "));
}

/**
 * Where a password may start in a statement, even a mistyped one: at the first quote, or where it stops making sense.
 * All that follows is taken for secret. Undefined for a statement that sets no password.
 */
export function startOfSecret(statement: string): number | undefined {
  const tokens = [...tokenize(statement)];
  if (!maySetPassword(statement, tokens)) return undefined;
  const parsed = attempt(() => parseStatement(statement));
  // In the table dialect, what stands in double quotes is a name.
  const hasNames = !parsed.ok && attempt(() => parseStatement(statement, { dialect: "table" })).ok;
  if (hasNames) return tokens.find(({ kind, text }) => kind === "comment" || text.startsWith("'"))?.from;
  const start = Math.min(
    tokens.find(({ kind }) => kind === "string" || kind === "unclosed" || kind === "comment")?.from ?? Infinity,
    findFullWidth(statement)?.span.from ?? Infinity,
    parsed.ok ? Infinity : (parsed.refusal.span?.from ?? 0),
  );
  return start < statement.length ? start : undefined;
}

/** A script that is safe to keep or show: no passwords, and no comments between its statements. */
export function maskPasswords(script: string): string {
  const masked = [...splitScript(script)].map(({ text }) => {
    const start = startOfSecret(text);
    return start === undefined ? text : text.slice(0, start) + MASK;
  });
  return masked.join(";\n");
}
