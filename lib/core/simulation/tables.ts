import type { Catalog } from "../model/catalog";
import { childOf, stemOf, unquoteNode, type Path } from "../model/path";
import { refuse } from "../model/reasons";
import type { Refusal } from "../model/refusal";
import { doubleQuote, namedIn, SCHEMA_DATABASE, showPath, whereOf } from "../model/scope";
import { isVisible, scopesSeenBy, type Actor } from "../rules/authority";
import { isMet, type Need } from "./needs";

/** A statement of the table dialect about data, reduced to what decides whether a user may run it. */
export type TableOperation =
  /** In the order in which IoTDB tests them. */
  | { readonly type: "needs"; readonly needs: readonly Need[] }
  | { readonly type: "admin" }
  /** USE and DESCRIBE take any privilege there. */
  | { readonly type: "see"; readonly scope: Path }
  /** The databases of ANY, or the tables of a database. */
  | { readonly type: "list"; readonly scope: Path };

export const isInSchema = (scope: Path): boolean => namedIn(scope).database === SCHEMA_DATABASE;

function unseen(subject: Actor, scope: Path): Refusal | undefined {
  if (isInSchema(scope) || isVisible(scopesSeenBy(subject), stemOf(scope))) return undefined;
  const { database, table } = namedIn(scope);
  // The server quotes names in this one refusal, and by a rule of its own.
  const quote = (name: string): string => (/^\w+$/.test(name) ? name : doubleQuote(name));
  const what = table === undefined ? `DATABASE ${database}` : `TABLE ${showPath(scope, quote)}`;
  return refuse("accessDeniedTo", { what }).refusal;
}

function unmet(subject: Actor, needs: readonly Need[], tables: Catalog): Refusal | undefined {
  if (needs.some(({ path }) => isInSchema(path))) return refuse("reservedPath", { path: SCHEMA_DATABASE }).refusal;
  const first = needs.find((need) => !isMet(subject, need));
  if (first) return refuse("accessDenied", { privilege: first.privilege, where: whereOf(first.path) }).refusal;
  const written = needs.find(
    ({ privilege, path }) => ["INSERT", "DELETE"].includes(privilege) && tables.views.has(path),
  );
  return written && refuse("viewWritten", { path: showPath(written.path) }).refusal;
}

/** IoTDB's refusal, if any. A query is never cut down: one table that may not be read refuses it whole. */
export function tableRefusalOf(subject: Actor, operation: TableOperation, tables: Catalog): Refusal | undefined {
  switch (operation.type) {
    case "needs":
      return unmet(subject, operation.needs, tables);
    case "admin":
      return subject.user.admin ? undefined : refuse("accessDeniedAdmin").refusal;
    case "see":
      return unseen(subject, operation.scope);
    case "list":
      return undefined;
  }
}

/** The names that SHOW lets through and those that it hides, among those in `known`, the parts that the viewer sees. */
export function namesShown(subject: Actor, scope: Path, tables: Catalog, known: readonly Path[]) {
  const [node, seen] = [stemOf(scope), scopesSeenBy(subject)];
  const visible = namedIn(scope).database === undefined ? [SCHEMA_DATABASE] : [];
  const hidden: string[] = [];
  for (const name of tables.childNames(node)) {
    const child = childOf(node, name);
    if (isVisible(known, child)) (isVisible(seen, child) ? visible : hidden).push(unquoteNode(name));
  }
  return { visible: visible.sort(), hidden };
}
