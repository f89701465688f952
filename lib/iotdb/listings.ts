import type { Holder } from "@/lib/core/model/change";
import { GrantSet } from "@/lib/core/model/grant-set";
import type { Question } from "@/lib/core/model/command";
import { EVERYTHING } from "@/lib/core/model/path";
import { PRIVILEGES, type Privilege } from "@/lib/core/model/privilege";
import { printQuestion } from "@/lib/sql/print";
import { cellsOf, hasColumn, textsOf } from "./answers";
import type { Client } from "./client";
import type { Answer } from "./session";
import { pathFromServer, spellingForServer } from "./spelling";

const NO_SUCH = { user: 804, role: 808 };
const SPELLING = spellingForServer(() => "");

async function ask(client: Client, question: Question): Promise<[Answer, string]> {
  return [await client.query(printQuestion(question, SPELLING)), printQuestion(question)];
}

/** Privileges that the console does not know, such as AUDIT, are left out, and so left alone. */
function privilegesIn(answer: Answer, statement: string) {
  const pathColumn = hasColumn(answer, "Scope") ? "Scope" : "Path";
  return cellsOf(answer, statement, "Role", pathColumn, "Privileges", "GrantOption").flatMap(
    ([role, path, name, grantOption]) => {
      const privilege = PRIVILEGES.find((each) => each === name);
      if (!privilege) return [];
      const on = path ? pathFromServer(String(path)) : EVERYTHING;
      return { viaRole: Boolean(role), privilege, path: on, grantOption: grantOption === true };
    },
  );
}

/** A holder's own grants, or null if the server says that there is no such holder. */
export async function listGrants(client: Client, holder: Holder): Promise<GrantSet | null> {
  const [answer, statement] = await ask(client, { type: "listPrivileges", holder });
  if (answer.code === NO_SUCH[holder.kind]) return null;
  const grants = new GrantSet();
  for (const { viaRole, ...grant } of privilegesIn(answer, statement)) {
    if (holder.kind === "role" || !viaRole) grants.add({ holder, ...grant });
  }
  return grants;
}

/** What a user holds anywhere, by their own grants or their roles'. */
export async function listPrivileges(client: Client, name: string): Promise<Set<Privilege>> {
  const listed = await ask(client, { type: "listPrivileges", holder: { kind: "user", name } });
  return new Set(privilegesIn(...listed).map(({ privilege }) => privilege));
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
