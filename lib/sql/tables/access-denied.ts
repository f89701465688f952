import { LIMITS } from "@/lib/core/model/limits";
import { parseAmong, TABLE_PRIVILEGES } from "@/lib/core/model/privilege";
import { refuse } from "@/lib/core/model/reasons";
import type { Refusal } from "@/lib/core/model/refusal";
import { ANY, parseShown, scopeOf, whereOf } from "@/lib/core/model/scope";
import type { Path } from "@/lib/core/model/path";
import type { TableOperation } from "@/lib/core/simulation/tables";
import type { Statement } from "../parse";

const NAME = String.raw`(?:"(?:[^"]|"")+"|\w+)`;
const MISSING = new RegExp(
  String.raw`please\s+add\s+privilege\s+(${TABLE_PRIVILEGES.join("|")})\b(?:\s+ON\s+(?:DB:([^\s"',;)\\]+)|([^\s.]+)\.([^\s"',;)\\]+)))?`,
);
const UNSEEN = new RegExp(String.raw`Access\s+Denied:\s+(?:DATABASE\s+([^\s"',;)\\]+)|TABLE\s+(${NAME}\.${NAME}))`);

/** What the table dialect's refusal was the answer to, found in whatever was copied along with it. */
export function findAccessDenied(text: string): TableOperation | undefined {
  if (text.length > LIMITS.statementLength) return undefined;
  const [, word, whole, database = whole, table] = MISSING.exec(text) ?? [];
  if (word) {
    const need = { privilege: parseAmong(TABLE_PRIVILEGES, word), path: scopeOf({ database, table }) };
    return { type: "needs", needs: [need] };
  }
  const [, used, described] = UNSEEN.exec(text) ?? [];
  if (used ?? described) return { type: "see", scope: described ? parseShown(described) : scopeOf({ database: used }) };
  return /Access\s+Denied:.{0,60}only root/i.test(text) ? { type: "admin" } : undefined;
}

/** A statement's refusal as the table dialect words it. It has no 817. */
export function asAccessDenied(refusal: Refusal, statement: Statement): Refusal {
  const { key, values, field } = refusal;
  if (key === "core.refusal.missingPrivilege") return refuse("accessDenied", { ...values, where: "" }).refusal;
  if (key !== "core.refusal.noGrantOption") return refusal;
  const [scope = ANY] = "command" in statement && "paths" in statement.command ? statement.command.paths : [];
  return refuse("accessDeniedOption", { ...values, where: whereOf(scope as Path) }, { field }).refusal;
}
