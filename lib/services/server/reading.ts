import type { Grant, Holder } from "@/lib/core/model/change";
import { GrantSet } from "@/lib/core/model/grant-set";
import { parsePath } from "@/lib/core/model/path";
import { attempt, refusalIn } from "@/lib/core/model/refusal";
import { isScope, namedIn, parseScope, showPath } from "@/lib/core/model/scope";
import type { State } from "@/lib/core/model/state";
import type { Seen } from "@/lib/core/plan/mirror";
import { askEach } from "@/lib/iotdb/ask-each";
import type { Client } from "@/lib/iotdb/client";
import { listGrants, listRoles, listUsers } from "@/lib/iotdb/listings";
import { isBecause } from "@/lib/iotdb/reasons";
import { isUnreadableToServer } from "@/lib/iotdb/spelling";
import type { Scope } from "./scope";

const PATH_SHOWN = 120;

/** Whether the console could have made this grant: only then can it store, export and revoke it. */
const isUsable = ({ path }: Grant): boolean =>
  attempt(() => (isScope(path) ? parseScope : parsePath)(path)).ok &&
  !(isScope(path) && namedIn(path).database === "*");

function shortened({ path }: Grant): string {
  const shown = showPath(path).replace(/[\p{Cc}\p{Cs}]/gu, "\uFFFD");
  return shown.length > PATH_SHOWN ? `${shown.slice(0, PATH_SHOWN)}…` : shown;
}

/** Where the server will not list table grants, those in the mirror stand, and the tree model goes on. */
async function readTableGrants(client: Client, state: State, scope: Scope, holder: Holder): Promise<Grant[] | null> {
  if (!state.vocabulary.tableGlobals) return [];
  try {
    return await listGrants(client, holder, "table");
  } catch (error) {
    if (!isBecause(error, "statement", "unknownAnswer")) throw error;
    const { answer, got } = refusalIn(error)?.values ?? {};
    scope.warn("tablesUnread", { answer: answer ?? got ?? "" });
    return (state.getHolder(holder)?.grants.all() ?? []).filter(({ path }) => isScope(path));
  }
}

/** A holder's own grants in both models, or null if there is no such holder. */
async function readGrants(client: Client, state: State, scope: Scope, holder: Holder): Promise<GrantSet | null> {
  const [series, tables] = await Promise.all([
    scope.only === "table" ? [] : listGrants(client, holder, "tree"),
    scope.only === "tree" ? [] : readTableGrants(client, state, scope, holder),
  ]);
  if (!series || (!tables && scope.only)) return null;
  const grants = new GrantSet();
  for (const grant of [...series, ...(tables ?? [])]) {
    const { privilege, path } = grant;
    // A grant on a table that is called * is listed like one on its database, which may be there as well.
    if (grants.get(privilege, path)) continue;
    if (isUnreadableToServer(path)) scope.warn("unreadable", { ...holder, path: shortened(grant) });
    if (state.getHolder(holder)?.grants.get(privilege, path) ?? isUsable(grant)) grants.add(grant);
    else scope.warn("leftOut", { ...holder, privilege, path: shortened(grant) });
  }
  return grants;
}

/** Asks the server, and also about whom its answers newly name. It returns every answer or throws: never a part. */
export async function readScope(client: Client, state: State, scope: Scope): Promise<Seen> {
  const grantsOf = (kind: Holder["kind"], names: Iterable<string>) =>
    askEach(names, (name) => readGrants(client, state, scope, { kind, name }));
  const others = (names: Set<string>): string[] => [...names].filter((name) => name !== state.admin.name);
  const [users, roles, rolesOf, membersOf] = await Promise.all([
    grantsOf("user", others(scope.users)),
    grantsOf("role", scope.roles),
    askEach(others(scope.rolesOf), (user) => listRoles(client, user)),
    askEach(scope.membersOf, (role) => listUsers(client, role)),
  ]);
  const joined = [...rolesOf].flatMap(([user, names]) =>
    [...names].filter((role) => !roles.has(role) && !state.roles.get(role)?.members.has(user)),
  );
  const strangers = [...membersOf.values()].flatMap((names) =>
    [...names].filter((user) => !users.has(user) && !state.users.has(user)),
  );
  for (const [name, grants] of await grantsOf("role", new Set(joined))) roles.set(name, grants);
  for (const [name, grants] of await grantsOf("user", new Set(strangers))) users.set(name, grants);
  return { users, roles, rolesOf, membersOf };
}
