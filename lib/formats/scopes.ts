import { isAll, TABLE_PRIVILEGES } from "@/lib/core/model/privilege";
import { parsePath, type Path } from "@/lib/core/model/path";
import { isScope, parseShown, scopeOfObject } from "@/lib/core/model/scope";
import { refuse } from "./reasons";

const isTableWord = (word: string): boolean => TABLE_PRIVILEGES.some((each) => each === word.trim().toUpperCase());

interface Where {
  readonly path?: string | undefined;
  readonly database?: string | undefined;
  readonly table?: string | undefined;
}

/** Whether a row grants on tables. ALL is in both models, and goes by what it is granted on. */
export function isOnTables(privileges: readonly string[], { path, database, table }: Where): boolean {
  if (table && !path) return true;
  const place = path || database;
  return privileges.some(isTableWord) || (privileges.every(isAll) && !!place && !/^root\s*(?:[.。]|$)/i.test(place));
}

/** The scopes of such a row: by its database and table, or else written out as in a GRANT or a listing. */
export function scopesIn({ path, database, table }: Where): Path[] {
  if (path && table) throw refuse("scopeTwice");
  if (path) return (path.match(/(?:"[^"]*"|[^",;，；、\r\n]|")+/g) ?? [path]).map(parseShown);
  if (!database) throw refuse("emptyCell", { column: "database" });
  return [scopeOfObject({ database, table: table || undefined })];
}

/** A file's path as it is. One that only looks like the console's own spelling of a scope is refused like any other. */
export const treePath = (text: string): string => (isScope(text) ? parsePath(text) : text);
