import { EVERYTHING } from "@/lib/core/model/path";
import { isSeriesPrivilege, PRIVILEGES } from "@/lib/core/model/privilege";
import { refuse } from "./reasons";

/** No value that a file may hold is near this long. Cutting one keeps it wrong, and cheap however often it is referred to. */
export const LONGEST_VALUE = 2000;

/** A header or key without its letter case, spaces and punctuation, so that `Grant Option` is `grantOption`. */
export const keyword = (text: string): string =>
  text
    .slice(0, 100)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s"'_*:\u200B\uFEFF-]/g, "");

/** What people write into a cell to show that it is empty on purpose. */
export const isDash = (text: string): boolean => /^(?:[-‐‑‒–—―−－]+|[/／\\]|n\/a|n\.a\.|无|不适用)$/i.test(text);

export const isTick = (text: string): boolean => /^[✓✔√☑✅🗸🗹]\uFE0F?$/u.test(text);
const isCross = (text: string): boolean => /^[×✕✖✗✘❌❎☐□]\uFE0F?$/u.test(text);

const YES = new Set("true yes y 1 x on 是 有 可 可以 允许 真".split(" "));
const NO = new Set(["", ..."false no n 0 off none 否 不 不可 不可以 不允许 假".split(" ")]);

export function parseYesNo(value: string): boolean {
  const word = keyword(value);
  if (YES.has(word) || isTick(word)) return true;
  if (NO.has(word) || isCross(word) || isDash(word)) return false;
  throw refuse("expectedYesNo", { value });
}

const GLOBALS: ReadonlySet<string> = new Set(PRIVILEGES.filter((privilege) => !isSeriesPrivilege(privilege)));

/** A global privilege has only one possible path, so it may be left out. No other is ever guessed. */
export const pathFor = (privileges: readonly string[], path: string): string =>
  path === "" && privileges.every((word) => GLOBALS.has(word.trim().toUpperCase())) ? EVERYTHING : path;
