import type { Path } from "@/lib/core/model/path";
import { ANY, doubleQuote, isBareIdentifier, scopeOf } from "@/lib/core/model/scope";
import type { Cursor } from "./cursor";
import { refuse } from "./reasons";
import { unquote } from "./tokens";

/** Words that a server may not take bare. Quoting one too many does no harm. */
const RESERVED = new Set(
  `account all alter and any as audit between both by case cast constraint create cross cube current_catalog
  current_database current_date current_path current_role current_schema current_time current_timestamp current_user
  database deallocate delete describe distinct drop else end escape except execute exists extract false fill for from
  full grant group grouping having in inner insert intersect into is join json_array json_exists json_object json_query
  json_table json_value left like listagg localtime localtimestamp natural normalize not now null on or order outer
  prepare recursive revoke right role rollup root select skip table then time to trim true uescape union unlock unnest
  user using values when where with`.split(/\s+/),
);

/** A name as the table dialect writes it. */
export const quoteIdentifier = (name: string): string =>
  isBareIdentifier(name) && !RESERVED.has(name.toLowerCase()) ? name : doubleQuote(name);

/** Reads a name of the table dialect, bare or in double quotes. `what` says which kind is expected. */
export function readIdentifier(cursor: Cursor, what: string): string {
  const [token, next] = [cursor.peek(), cursor.peek(1)];
  if (!token || token.kind === "symbol") throw cursor.expected(`<${what}>`);
  const isBare = isBareIdentifier(token.text) && !(next?.text === "-" && next.from === token.to);
  if (!isBare && !/^"[^]+"$/.test(token.text)) throw refuse("identifierNeedsQuotes", {}, { span: cursor.here });
  cursor.at += 1;
  return unquote(token);
}

/** Reads `d.t`, or `t` in the current database. Undefined for the latter when there is none. */
export function readTable(cursor: Cursor, current: string | undefined): Path | undefined {
  const first = readIdentifier(cursor, "table");
  if (cursor.accept(".")) return scopeOf({ database: first, table: readIdentifier(cursor, "table") });
  return current === undefined ? undefined : scopeOf({ database: current, table: first });
}

export const readDatabase = (cursor: Cursor): Path => scopeOf({ database: readIdentifier(cursor, "database") });

/** Reads what follows ON. Undefined as for `readTable`. */
export function readScope(cursor: Cursor, current: string | undefined): Path | undefined {
  if (cursor.peek(1)?.text === ".") return readTable(cursor, current);
  if (cursor.accept("ANY")) return ANY;
  if (cursor.accept("DATABASE")) return readDatabase(cursor);
  if (cursor.accept("TABLE")) return readTable(cursor, current);
  const { from } = cursor.here;
  readIdentifier(cursor, "database");
  const what = "ANY | DATABASE <database> | <database>.<table>";
  throw refuse("expected", { what }, { span: { from, to: cursor.peek(-1)?.to ?? from } });
}
