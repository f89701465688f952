import { grantFact, subjectsOf, type Change, type Fact, type Grant, type Holder } from "../model/change";
import { Draft } from "./draft";
import { membershipFact } from "../model/facts";
import type { GrantSet } from "../model/grant-set";
import { dropHolder } from "./accounts";
import type { State } from "../model/state";

/** What a server answered about some users and roles, by name. It says nothing of the others. */
export interface Seen {
  /** Each one's own grants, or null where the server said that there is no such user. */
  readonly users: ReadonlyMap<string, GrantSet | null>;
  readonly roles: ReadonlyMap<string, GrantSet | null>;
  readonly rolesOf: ReadonlyMap<string, ReadonlySet<string>>;
  readonly membersOf: ReadonlyMap<string, ReadonlySet<string>>;
}

const holds = (grants: GrantSet | null | undefined, { privilege, path, grantOption }: Grant): boolean =>
  grants?.get(privilege, path)?.grantOption === grantOption;

/**
 * The changes that make a mirror agree with what was seen. Owners and end times are not the server's, and stay.
 * `gone` are known to have been dropped, even where the server has a namesake.
 */
export function differences(state: State, seen: Seen, gone: readonly Holder[] = []): Change[] {
  const draft = new Draft(state);
  const anew = { user: new Set<string>(), role: new Set<string>() };
  const before = (holder: Holder) => (anew[holder.kind].has(holder.name) ? undefined : state.getHolder(holder));

  function forget(holder: Holder): void {
    if (draft.getHolder(holder)) dropHolder(draft, holder);
    anew[holder.kind].add(holder.name);
  }

  function alignHolder(holder: Holder, grants: GrantSet | null): void {
    const old = before(holder);
    if (old === state.admin) return;
    if (!grants) return forget(holder);
    if (!old)
      draft.add(holder.kind === "user" ? { kind: "user", user: holder.name } : { kind: "role", role: holder.name });
    for (const grant of old?.grants.all() ?? []) if (!holds(grants, grant)) draft.remove(grantFact(grant));
    for (const grant of grants.all()) if (!holds(old?.grants, grant)) draft.add(grantFact(grant));
  }

  function alignMembership(user: string, role: string, isMember: boolean): void {
    const wasMember = !anew.user.has(user) && !anew.role.has(role) && state.roles.get(role)?.members.has(user) === true;
    if (wasMember === isMember || !draft.getUser(user) || !draft.getRole(role)) return;
    const membership = draft.requireRole(role).members.get(user);
    if (isMember && !membership) draft.add({ kind: "membership", user, role, until: null });
    if (!isMember && membership) draft.remove(membershipFact(membership));
  }

  for (const holder of gone) forget(holder);
  for (const [name, grants] of seen.roles) alignHolder({ kind: "role", name }, grants);
  for (const [name, grants] of seen.users) alignHolder({ kind: "user", name }, grants);
  for (const [user, roles] of seen.rolesOf) {
    const old = [...(state.users.get(user)?.memberships.keys() ?? [])].map(({ name }) => name);
    for (const role of new Set([...old, ...roles])) alignMembership(user, role, roles.has(role));
  }
  for (const [role, members] of seen.membersOf) {
    const old = state.roles.get(role)?.members.keys() ?? [];
    for (const user of new Set([...old, ...members])) alignMembership(user, role, members.has(user));
  }
  return draft.changes();
}

/** The same for two facts that cannot both be so: they differ at most in a grant option or an end time. */
export function placeOf(fact: Fact): string {
  const { user, role } = subjectsOf(fact);
  if (fact.kind === "attribute" || fact.kind === "separation")
    return JSON.stringify([fact.kind, user, role, fact.name]);
  return JSON.stringify([fact.kind, user, role, ...(fact.kind === "grant" ? [fact.privilege, fact.path] : [])]);
}

/** Undefined for what a server does not list: owners, their setting, and passwords. */
function isSeen(seen: Seen, fact: Fact): boolean | undefined {
  switch (fact.kind) {
    case "user":
      return Boolean(seen.users.get(fact.user));
    case "rename":
      return Boolean(seen.users.get(fact.to));
    case "role":
      return Boolean(seen.roles.get(fact.role));
    case "membership":
      return seen.rolesOf.get(fact.user)?.has(fact.role) ?? seen.membersOf.get(fact.role)?.has(fact.user) ?? false;
    case "grant":
      return holds(seen[`${fact.holder.kind}s`].get(fact.holder.name), fact);
    default:
      return undefined;
  }
}

/** Those of the changes that the server was seen not to have made. */
export function notInForce(seen: Seen, changes: readonly Change[]): Change[] {
  const replaced = new Set(changes.filter(({ op }) => op === "add").map(placeOf));
  return changes.filter((change) =>
    change.op === "add" ? isSeen(seen, change) === false : isSeen(seen, change) && !replaced.has(placeOf(change)),
  );
}
