import { z } from "zod";
import { may, type Actor } from "@/lib/core/rules/authority";
import type { Grant } from "@/lib/core/model/change";
import { parsePath } from "@/lib/core/model/path";
import { parseAmong, parsePrivilege, TABLE_PRIVILEGES, type Privilege } from "@/lib/core/model/privilege";
import type { State } from "@/lib/core/model/state";
import { check } from "@/lib/core/rules/verdict";
import { describePlace, isScope, scopeOfObject, type Named } from "@/lib/core/model/scope";
import { requireTables } from "@/lib/core/plan/targets";
import { nameInput } from "@/lib/runtime/input";

/** A deciding grant as the API gives it. `role` is null for the user's own. */
export function describeGrant({ holder, privilege, path, grantOption }: Grant) {
  const described = { role: holder.kind === "role" ? holder.name : null, privilege, path, grantOption };
  return isScope(path) ? { ...described, ...describePlace(path) } : described;
}

/** A table or database as the API names it. The database `*` is ANY. */
export const objectInput = z.object({ database: nameInput, table: nameInput.optional() });

/** The privilege that is asked about on tables: one of theirs, or a global one. */
export function parseOnTables({ vocabulary }: State, word: string): Privilege {
  requireTables(vocabulary);
  return parseAmong([...TABLE_PRIVILEGES, ...vocabulary.globals], word);
}

interface Asked {
  readonly user: string;
  readonly privilege: string;
  readonly paths?: readonly string[] | undefined;
  readonly objects?: readonly Named[] | undefined;
}

/** May this user use this privilege on each of these paths, or tables and databases, and by which grants? */
export function checkPaths(actor: Actor, asked: Asked) {
  const { state, now } = actor;
  const { objects } = asked;
  const privilege = objects ? parseOnTables(state, asked.privilege) : parsePrivilege(state.vocabulary, asked.privilege);
  const paths = objects?.map(scopeOfObject) ?? asked.paths?.map(parsePath) ?? [];
  may.inspectUser.require(actor, asked.user);
  const user = state.requireUser(asked.user);
  const results = paths.map((path) => {
    const { allowed, via } = check(state, user, privilege, path, now);
    const result = { path, allowed, via: via.map(describeGrant) };
    return objects ? { ...result, ...describePlace(path) } : result;
  });
  return { allowed: results.length > 0 && results.every(({ allowed }) => allowed), results };
}
