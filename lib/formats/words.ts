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

const YES = new Set(["true", "yes", "y", "1", "x", "on", "✓", "√", "是", "有"]);
const NO = new Set(["false", "no", "n", "0", "", "off", "否", "无"]);

export function parseYesNo(value: string): boolean {
  const word = keyword(value);
  if (!YES.has(word) && !NO.has(word)) throw refuse("expectedYesNo", { value });
  return YES.has(word);
}

const GLOBALS: ReadonlySet<string> = new Set(PRIVILEGES.filter((privilege) => !isSeriesPrivilege(privilege)));

/** A global privilege has only one possible path, so it may be left out. No other is ever guessed. */
export const pathFor = (privileges: readonly string[], path: string): string =>
  path === "" && privileges.every((word) => GLOBALS.has(word.trim().toUpperCase())) ? EVERYTHING : path;
