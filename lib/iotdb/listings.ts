import type { Grant, Holder } from "@/lib/core/model/change";
import type { Question } from "@/lib/core/model/command";
import { EVERYTHING } from "@/lib/core/model/path";
import { PRIVILEGES, TABLE_PRIVILEGES, type Privilege } from "@/lib/core/model/privilege";
import type { Dialect } from "@/lib/core/model/scope";
import { printQuestion } from "@/lib/sql/print";
import { cellsOf, hasColumn, textsOf } from "./answers";
import type { Client } from "./client";
import type { Answer } from "./session";
import { pathFromServer, scopeFromServer, spellingForServer } from "./spelling";

const NO_SUCH = { user: 804, role: 808 };
const SPELLING = spellingForServer(() => "");

async function ask(client: Client, question: Question): Promise<[Answer, string]> {
  const dialect = "dialect" in question ? question.dialect : undefined;
  return [await client.query(printQuestion(question, SPELLING), dialect), printQuestion(question)];
}

/**
 * The rows of one dialect, or null if there is no such holder. The global privileges count as the tree's.
 * Privileges that the console does not know, such as AUDIT, are left out, and so left alone.
 */
async function privilegesOf(client: Client, holder: Holder, dialect: Dialect) {
  const [answer, statement] = await ask(client, { type: "listPrivileges", holder, dialect });
  if (answer.code === NO_SUCH[holder.kind]) return null;
  const known: readonly Privilege[] = dialect === "tree" ? PRIVILEGES : TABLE_PRIVILEGES;
  const read = dialect === "tree" ? pathFromServer : scopeFromServer;
  const pathColumn = hasColumn(answer, "Scope") ? "Scope" : "Path";
  return cellsOf(answer, statement, "Role", pathColumn, "Privileges", "GrantOption").flatMap(
    ([role, path, name, grantOption]) => {
      const privilege = known.find((each) => each === name);
      if (!privilege) return [];
      const grant = {
        holder,
        privilege,
        path: path ? read(String(path)) : EVERYTHING,
        grantOption: grantOption === true,
      };
      return { isOwn: holder.kind === "role" || !role, grant };
    },
  );
}

/** A holder's own grants in one dialect, or null if the server says that there is no such holder. */
export async function listGrants(client: Client, holder: Holder, dialect: Dialect): Promise<Grant[] | null> {
  return (await privilegesOf(client, holder, dialect))?.flatMap(({ isOwn, grant }) => (isOwn ? grant : [])) ?? null;
}

/** What a user holds in the tree, by their own grants or their roles'. Null if there is no such user. */
export async function listPrivileges(client: Client, name: string): Promise<Set<Privilege> | null> {
  const rows = await privilegesOf(client, { kind: "user", name }, "tree");
  return rows && new Set(rows.map(({ grant }) => grant.privilege));
}

/** All users, or a role's members. */
export async function listUsers(client: Client, role?: string): Promise<Set<string>> {
  const [answer, statement] = await ask(client, { type: "listUsers", role });
  return new Set(answer.code === NO_SUCH.role ? [] : textsOf(answer, statement, "User"));
}

/** All roles, or a user's. */
export async function listRoles(client: Client, user?: string): Promise<Set<string>> {
  const [answer, statement] = await ask(client, { type: "listRoles", user });
  return new Set(answer.code === NO_SUCH.user ? [] : textsOf(answer, statement, "Role"));
}

/** Each user's id on the server, by name. Only from 2.0.7 on. */
export async function listUserIds(client: Client): Promise<Map<string, number>> {
  const cells = cellsOf(...(await ask(client, { type: "listUsers" })), "User", "UserId");
  return new Map(cells.map(([name, id]) => [String(name), Number(id)]));
}
