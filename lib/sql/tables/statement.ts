import { EVERYTHING, parsePath, quoteNode, type Path } from "@/lib/core/model/path";
import type { Privilege, TablePrivilege } from "@/lib/core/model/privilege";
import { ANY, namedIn, scopeOf } from "@/lib/core/model/scope";
import type { Need } from "@/lib/core/simulation/needs";
import { isInSchema, type TableOperation } from "@/lib/core/simulation/tables";
import { parseWith, type Cursor } from "../cursor";
import { refuseData } from "../data/reasons";
import { readDatabase, readIdentifier, readTable } from "../identifier";
import { isAboutRights } from "../parse";
import { refuse } from "../reasons";
import { unquote } from "../tokens";
import { tablesRead } from "./query";

const OPEN_TO_ALL = /^(?:databases|tables|columns|views|functions|keywords|queries|current_queries|pipes)$/;

// Statements that name no table, by their first words.
const FOR_ANYONE = /^(?:SHOW (?:VERSION|QUERIES|FUNCTIONS|PIPES?|CURRENT_\w+)|SET SQL_DIALECT)\b/;
const FOR_SYSTEM =
  /^(?:SHOW (?:CLUSTER|VARIABLES|REGIONS|(?:DATA|CONFIG|AI)NODES)|FLUSH|(?:CREATE|DROP) (?:FUNCTION|PIPEPLUGIN)|(?:CREATE|ALTER|DROP|START|STOP) PIPE)\b/;

const need = (privilege: Privilege, path: Path, because?: Need["because"]): Need => ({ privilege, path, because });
const SYSTEM = need("SYSTEM", EVERYTHING);
const needing = (...needs: Need[]): TableOperation => ({ type: "needs", needs });

function reading(tables: readonly Path[]): Need[] {
  return tables.flatMap((table) => {
    if (!isInSchema(table)) return need("SELECT", table);
    return OPEN_TO_ALL.test(namedIn(table).table ?? "") ? [] : SYSTEM;
  });
}

/** Reads as far as decides about rights. Whether the rest is right is for the server to say. */
class Reader {
  constructor(
    private readonly cursor: Cursor,
    private readonly database: string | undefined,
  ) {}

  statement(): TableOperation {
    const { cursor } = this;
    const start = [0, 1].map((i) => cursor.peek(i)?.text.toUpperCase()).join(" ");
    if (FOR_ANYONE.test(start)) return needing();
    if (FOR_SYSTEM.test(start)) return needing(SYSTEM);
    if (cursor.accept("LOAD", "CONFIGURATION")) return { type: "admin" };
    if (cursor.accept("EXPLAIN")) {
      for (const word of ["ANALYZE", "VERBOSE"]) cursor.accept(word);
      return this.query();
    }
    if (/^(?:SELECT|WITH|VALUES|TABLE|FROM|\() /.test(start)) return this.query();
    if (cursor.accept("INSERT", "INTO")) {
      const target = this.table();
      return needing(...reading(tablesRead(cursor, this.database)), need("INSERT", target));
    }
    if (cursor.accept("UPDATE")) return needing(need("INSERT", this.table()));
    if (this.any("DELETE FROM", "DELETE DEVICES FROM")) return needing(need("DELETE", this.table()));
    if (this.any("SHOW DEVICES FROM", "COUNT DEVICES FROM")) return needing(...reading([this.table()]));
    if (this.any("COMMENT ON TABLE", "COMMENT ON VIEW")) return needing(need("ALTER", this.table()));
    if (this.any("COMMENT ON COLUMN")) return needing(need("ALTER", this.tableOfColumn()));
    if (this.any("DESCRIBE", "DESC", "SHOW CREATE TABLE", "SHOW CREATE VIEW"))
      return { type: "see", scope: this.table() };
    if (this.any("USE")) return { type: "see", scope: this.last(readDatabase(cursor)) };
    if (this.any("SHOW DATABASES")) return { type: "list", scope: ANY };
    if (this.any("SHOW TABLES DETAILS", "SHOW TABLES")) return { type: "list", scope: this.listedDatabase() };
    const verb = (["CREATE", "ALTER", "DROP"] as const).find((word) => cursor.accept(word));
    if (verb) return this.definition(verb);
    throw refuseData("notUnderstood", {}, { span: cursor.here });
  }

  private query(): TableOperation {
    return needing(...reading(tablesRead(this.cursor, this.database)));
  }

  private definition(verb: TablePrivilege): TableOperation {
    const { cursor } = this;
    this.any("OR REPLACE");
    const what = cursor.expect("DATABASE", "TABLE", "VIEW");
    this.any("IF EXISTS", "IF NOT EXISTS");
    const own = need(verb, what === "DATABASE" ? readDatabase(cursor) : this.table());
    if (verb !== "CREATE" || what !== "VIEW") return needing(own);
    const pattern = this.viewPattern();
    return needing(own, need("READ_SCHEMA", pattern, "viewSource"), need("READ_DATA", pattern, "viewSource"));
  }

  private viewPattern(): Path {
    const { cursor } = this;
    while (!cursor.accept("AS", "ROOT")) {
      if (!cursor.peek()) throw cursor.expected("AS root.…");
      cursor.at += 1;
    }
    let pattern = "root";
    while (cursor.accept(".")) {
      const token = cursor.peek();
      if (cursor.accept("*", "*")) pattern += ".**";
      else if (cursor.accept("*")) pattern += ".*";
      else if (!token || token.kind === "symbol") throw cursor.expected("<node>");
      else {
        pattern += `.${quoteNode(unquote(token))}`;
        cursor.at += 1;
      }
    }
    return this.last(parsePath(pattern));
  }

  private listedDatabase(): Path {
    if (this.any("FROM", "IN")) return this.last(readDatabase(this.cursor));
    return this.last(this.inUse(this.database === undefined ? undefined : scopeOf({ database: this.database })));
  }

  private tableOfColumn(): Path {
    const { cursor, database } = this;
    if (cursor.peek(3)?.text === ".") return this.table();
    const table = readIdentifier(cursor, "table");
    return this.inUse(database === undefined ? undefined : scopeOf({ database, table }));
  }

  private table(): Path {
    const table = this.inUse(readTable(this.cursor, this.database));
    if (this.cursor.tokens.some(({ text }) => text === ";")) throw refuse("oneStatement");
    return table;
  }

  private inUse(scope: Path | undefined): Path {
    if (scope) return scope;
    const { from, to } = this.cursor.peek(-1) ?? this.cursor.here;
    throw refuse("noCurrentDatabase", {}, { span: { from, to } });
  }

  private last<T>(value: T): T {
    this.cursor.end();
    return value;
  }

  private any(...phrases: string[]): boolean {
    return phrases.some((phrase) => this.cursor.accept(...phrase.split(" ")));
  }
}

/** What one statement of the table dialect does with data. `database` is the one that USE has chosen. */
export function parseTableStatement(text: string, database?: string): TableOperation {
  if (isAboutRights(text)) throw refuseData("aboutRights");
  return parseWith(text, (cursor) => new Reader(cursor, database).statement());
}
