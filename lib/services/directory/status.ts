import { managesBoth, may, mayInspect, maySee, requireManagesBoth } from "@/lib/core/rules/authority";
import { membershipFact } from "@/lib/core/model/facts";
import { findGroups } from "@/lib/ldap/directory";
import { readSync, readSynced } from "@/lib/store/directory";
import type { Caller } from "@/lib/runtime/caller";
import { fullNamesIn } from "@/lib/store/full-names";
import { lastRunIn } from "./runs";
import { requireSource, sourceOf } from "./source";

const GROUPS_OFFERED = 30;

/** Null when no directory is set up. What a run found names people and roles, so it takes both privileges. */
export async function describeDirectory(caller: Caller) {
  may.manageUsersOrRoles.require(caller);
  const { settings, store } = caller.runtime;
  const source = sourceOf(settings);
  if (!source) return null;
  const row = await readSync(store.read);
  const run = lastRunIn(row);
  return {
    url: source.url,
    base: source.base,
    isEncrypted: source.startTls || source.url.startsWith("ldaps:"),
    everySeconds: row.startedFor === source.base ? settings.GRANTREE_LDAP_SYNC_SECONDS : null,
    roles: [...caller.state.withAttribute("group").values()].reduce((count, roles) => count + roles.size, 0),
    succeededAt: row.succeededAt?.getTime() ?? null,
    lastRun: run && !managesBoth(caller) ? { ...run, by: null, why: undefined, leftovers: [], leftoverCount: 0 } : run,
    fullNames: await fullNamesIn(store.read, caller, run && managesBoth(caller) ? [[run.by, run.at]] : []),
    maySync: managesBoth(caller),
  };
}

export async function searchGroups(caller: Caller, { search }: { search: string }) {
  requireManagesBoth(caller);
  const found = await findGroups(requireSource(caller.runtime.settings), search.trim(), GROUPS_OFFERED + 1);
  return { found: found.slice(0, GROUPS_OFFERED), more: found.length > GROUPS_OFFERED };
}

/** The group that a role follows, for those who may inspect the role. */
export function groupOfRole(caller: Caller, { role: name }: { role: string }) {
  const role = mayInspect(caller, { kind: "role", name }) ? caller.state.roles.get(name) : undefined;
  const group = role?.attributes.group ?? null;
  return { group, mayName: managesBoth(caller) && (group !== null || sourceOf(caller.runtime.settings) !== undefined) };
}

/** Where these users' memberships came from, among those of roles that follow a group and that the caller may see. */
export async function listSources(caller: Caller, asked: { users: string[]; role?: string | undefined }) {
  const memberships = asked.users
    .flatMap((name) => [...(caller.state.users.get(name)?.memberships.values() ?? [])])
    .filter(({ role }) => role.attributes.group !== undefined && (asked.role ?? role.name) === role.name)
    .filter((each) => may.listRolesOf(caller, each.user.name) || maySee(caller, membershipFact(each)));
  const isSynced = await readSynced(
    caller.runtime.store.read,
    memberships.map(({ user }) => user.id),
  );
  return memberships.map(({ user, role }) => ({
    user: user.name,
    role: role.name,
    isSynced: isSynced(user.id, role.id),
  }));
}
