import type { Path } from "@/lib/core/model/path";
import { isBareIdentifier, scopeOf } from "@/lib/core/model/scope";
import type { Cursor } from "../cursor";
import { refuseData } from "../data/reasons";
import { refuse } from "../reasons";
import { unquote, type Token } from "../tokens";

/** A token, or all that stands within a pair of brackets. */
type Item = Token | Item[];

/** The names that WITH has defined so far. */
type Defined = ReadonlySet<string>;

const DEEPEST = 100;
const AFTER_FROM = ["WHERE", "GROUP", "HAVING", "FILL", "WINDOW", "ORDER", "OFFSET", "LIMIT"];

/** The rest of a statement, with its brackets as nested lists. */
function nested(cursor: Cursor): Item[] {
  const top: Item[] = [];
  const open = [top];
  for (let token = cursor.peek(); token; cursor.at += 1, token = cursor.peek()) {
    if (token.text === ";") cursor.end();
    if (open.length > DEEPEST) throw refuseData("notUnderstood", {}, { span: cursor.here });
    if (token.text === ")" && open.pop() === top) throw cursor.expected(";");
    if (token.text === ")") continue;
    const item = token.text === "(" ? [] : token;
    open.at(-1)?.push(item);
    if (Array.isArray(item)) open.push(item);
  }
  if (open.length > 1) throw cursor.expected(")");
  return top;
}

const textOf = (item: Item | undefined): string => (item && !Array.isArray(item) ? item.text.toUpperCase() : "");

/** The keyword or symbol at a place. A word after a dot is a column's name, whatever it spells. */
const keywordAt = (items: readonly Item[], i: number): string => (textOf(items[i - 1]) === "." ? "" : textOf(items[i]));

const isName = (item: Item | undefined): item is Token =>
  item !== undefined && !Array.isArray(item) && (isBareIdentifier(item.text) || /^"[^]+"$/.test(item.text));

function isQuery([first, second]: readonly Item[]): boolean {
  if (Array.isArray(first)) return isQuery(first) && !["JOIN", "AS", ","].includes(textOf(second));
  return ["SELECT", "WITH", "VALUES", "FROM"].includes(textOf(first)) || (textOf(first) === "TABLE" && isName(second));
}

function splitAt(items: readonly Item[], words: readonly string[]): Item[][] {
  const parts: Item[][] = [[]];
  items.forEach((item, i) => (words.includes(keywordAt(items, i)) ? parts.push([]) : parts.at(-1)?.push(item)));
  return parts;
}

class TableFinder {
  readonly found = new Set<Path>();

  constructor(
    private readonly cursor: Cursor,
    private readonly database: string | undefined,
  ) {}

  query(items: readonly Item[], outer: Defined): void {
    const defined = new Set(outer);
    let at = 0;
    if (textOf(items[0]) === "WITH") {
      const isRecursive = textOf(items[1]) === "RECURSIVE";
      at = isRecursive ? 1 : 0;
      do {
        const name = this.name(items[at + 1]);
        at += Array.isArray(items[at + 2]) ? 4 : 3;
        if (textOf(items[at]) === "MATERIALIZED") at += 1;
        const body = items[at++];
        if (!Array.isArray(body)) throw this.cursor.expected("WITH <name> AS (…)");
        if (isRecursive) defined.add(name);
        this.query(body, defined);
        defined.add(name);
      } while (textOf(items[at]) === ",");
    }
    for (const term of splitAt(items.slice(at), ["UNION", "INTERSECT", "EXCEPT"])) this.term(term, defined);
  }

  private term(items: readonly Item[], defined: Defined): void {
    const table = items.findIndex((_, i) => i < 2 && keywordAt(items, i) === "TABLE");
    const isFrom = (i: number): boolean =>
      keywordAt(items, i) === "FROM" &&
      !(textOf(items[i - 1]) === "DISTINCT" && /^(?:IS|NOT)$/.test(textOf(items[i - 2])));
    const from = table >= 0 ? table : items.findIndex((_, i) => isFrom(i));
    if (from < 0) return this.subqueries(items, defined);
    const endAfter = (start: number): number => {
      const end = items.findIndex((_, i) => i > start && AFTER_FROM.includes(keywordAt(items, i)));
      return end < 0 ? items.length : end;
    };
    const where = endAfter(from);
    const rest = textOf(items[where]) === "WHERE" ? endAfter(where) : where;
    this.relations(items.slice(from + 1, where), defined);
    for (const part of [items.slice(where, rest), items.slice(0, from), items.slice(rest)])
      this.subqueries(part, defined);
  }

  private relations(items: readonly Item[], defined: Defined): void {
    for (const relation of splitAt(items, [",", "JOIN"])) {
      const [first, second] = relation;
      const inner = Array.isArray(first) ? first : undefined;
      if (inner) this[isQuery(inner) ? "query" : "relations"](inner, defined);
      else if (Array.isArray(second)) this.tableFunction(textOf(first), second, defined);
      else this.table(relation, defined);
      this.subqueries(relation.slice(!inner && Array.isArray(second) ? 2 : 1), defined);
    }
  }

  /** Such as `HOP(DATA => plant.pumps, …)`, whose table is its first argument unless it is named. */
  private tableFunction(name: string, items: readonly Item[], defined: Defined): void {
    if (isQuery(items)) return this.query(items, defined);
    if (name === "UNNEST") return this.subqueries(items, defined);
    splitAt(items, [","]).forEach((argument, i) => {
      const isNamed = textOf(argument[1]) === "=" && textOf(argument[2]) === ">";
      const value = argument.slice(isNamed ? 3 : 0);
      const isData = isNamed ? /^(?:DATA|INPUT|TARGETS)$/.test(textOf(argument[0])) : i === 0;
      const isTable = isName(value[0]) && (isData || textOf(value[0]) === "TABLE" || textOf(value[1]) === ".");
      this[isTable ? "relations" : "subqueries"](value, defined);
    });
  }

  private subqueries(items: readonly Item[], defined: Defined): void {
    for (const item of items) if (Array.isArray(item)) this[isQuery(item) ? "query" : "subqueries"](item, defined);
  }

  private table([first, dot, second]: readonly Item[], defined: Defined): void {
    const name = this.name(first);
    if (textOf(dot) === ".") this.found.add(scopeOf({ database: name, table: this.name(second) }));
    else if (defined.has(name)) return;
    else if (this.database === undefined) throw refuse("noCurrentDatabase", {}, { span: this.spanOf(first) });
    else this.found.add(scopeOf({ database: this.database, table: name }));
  }

  private name(item: Item | undefined): string {
    if (isName(item)) return unquote(item).toLowerCase();
    throw refuse("expected", { what: "<table>" }, { span: this.spanOf(item) });
  }

  private spanOf(item: Item | undefined) {
    const { from, to } = item && !Array.isArray(item) ? item : this.cursor.here;
    return { from, to };
  }
}

/** The tables that the rest of a statement reads, in the order in which IoTDB tests them. */
export function tablesRead(cursor: Cursor, database: string | undefined): Path[] {
  const items = nested(cursor);
  // What an INSERT has before its query is the list of its columns.
  const hasColumns = Array.isArray(items[0]) && !isQuery(items[0]);
  const query = items.slice(hasColumns ? 1 : 0);
  if (!isQuery(query)) throw cursor.expected("SELECT | VALUES");
  const finder = new TableFinder(cursor, database);
  finder.query(query, new Set());
  return [...finder.found];
}
