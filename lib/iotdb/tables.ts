import { Catalog } from "@/lib/core/model/catalog";
import { EVERYTHING, type Path } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import { SCHEMA_DATABASE, scopeOf, tableContents, TABLES } from "@/lib/core/model/scope";
import { cellsOf } from "./answers";
import type { Client } from "./client";
import { pathFromServer } from "./spelling";

/** A comment or a column's name may hold the same words, so quoted text is stepped over. */
const SOURCE = /'[^']*'|"[^"]*"| AS (root\.[^]*)/g;

/** The series that a view shows. Its definition ends in their pattern, each node double-quoted. If unsure, all of them. */
function patternIn(definition: string): Path {
  const source = [...definition.matchAll(SOURCE)].at(-1)?.[1];
  const unquoted = source?.replace(/"((?:[^"]|"")*)"/g, (_, node: string) => node.replaceAll('""', '"'));
  return unquoted === undefined ? EVERYTHING : pathFromServer(unquoted);
}

/** Every database, table and view of the table model that the account sees, but for names that no scope can hold. */
export async function readTables(client: Client): Promise<Catalog> {
  async function select(columns: string[], from: string) {
    const statement = `SELECT ${columns.join(", ")} FROM ${SCHEMA_DATABASE}.${from}`;
    return cellsOf(await client.query(statement, "table"), statement, ...columns).map((row) => {
      const [database, table, definition] = row.map(String);
      return { database, table, view: definition === undefined ? undefined : patternIn(definition) };
    });
  }
  const listed = await Promise.all([
    select(["database"], "databases"),
    select(["database", "table_name"], `tables WHERE database <> '${SCHEMA_DATABASE}'`),
    select(["database", "table_name", "view_definition"], "views"),
  ]);
  const usable = listed
    .flat()
    .filter((named) => named.database !== SCHEMA_DATABASE && attempt(() => scopeOf(named)).ok);
  return new Catalog(TABLES).add(tableContents(usable));
}
