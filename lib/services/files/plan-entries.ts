import { may, mayInspect, maySee } from "@/lib/core/rules/authority";
import { grantFact, type Holder } from "@/lib/core/model/change";
import { membershipFact } from "@/lib/core/model/facts";
import { isCurrent, rolesOf, type Membership } from "@/lib/core/model/holders";
import type { Entry, ListedGrant } from "@/lib/formats/contents";
import { WHOLE_FILE } from "@/lib/formats/notes";
import { refuse, warning } from "@/lib/formats/reasons";
import { inSlices } from "@/lib/slices";
import { TABLES, topOf } from "@/lib/core/model/scope";
import { ROOT, type Path } from "@/lib/core/model/path";
import { readTargets, withReplaced, type Target } from "@/lib/core/plan/targets";
import type { Planner } from "./planner";

// Each list is made exactly so among what the importer may see. What they may not see is neither removed nor
// taken as done: it is asked for afresh, and so refused in the same words whether or not it is there.

const keyOf = ({ privilege, path }: Target): string => `${privilege} ${path}`;

/** The grants of one tree. A replaced privilege may stay where it is held, though it cannot be granted. */
function planGrants(planner: Planner, entry: Entry, listed: readonly ListedGrant[], top: Path): void {
  const { actor, errors } = planner;
  const { holder } = entry;
  const vocabulary = withReplaced(actor.state.vocabulary);
  const wanted = new Map<string, ListedGrant & Target>();
  for (const grant of listed) {
    const words = { privileges: [grant.privilege], paths: [grant.path] };
    for (const target of errors.at(grant, () => readTargets(vocabulary, words)) ?? []) {
      const key = keyOf(target);
      if (!wanted.get(key)?.grantOption)
        wanted.set(key, { line: grant.line, grantOption: grant.grantOption, ...target });
    }
  }
  for (const held of actor.state.getHolder(holder)?.grants.all() ?? []) {
    if (topOf(held.path) !== top || !maySee(actor, grantFact(held))) continue;
    const same = wanted.get(keyOf(held));
    if (same?.grantOption === held.grantOption) wanted.delete(keyOf(held));
    else if (!same?.grantOption) {
      planner.add(same ?? entry, { type: "ungrant", holder, privileges: [held.privilege], paths: [held.path] });
    }
  }
  for (const grant of wanted.values()) {
    const { privilege, path, grantOption } = grant;
    planner.add(grant, { type: "grant", holder, privileges: [privilege], paths: [path], grantOption });
  }
}

function planRoles(planner: Planner, entry: Entry, listed: NonNullable<Entry["roles"]>): void {
  const { actor } = planner;
  const user = entry.holder.name;
  const wanted = new Map<string, (typeof listed)[number]>();
  for (const each of listed) {
    const earlier = wanted.get(each.name);
    if (each.until !== null && each.until <= actor.now) continue;
    if (!earlier) wanted.set(each.name, each);
    else if (earlier.until !== each.until)
      planner.errors.add(each, refuse("contradiction", { name: each.name }).refusal);
  }
  const isSeen = (membership: Membership): boolean =>
    isCurrent(membership, actor.now) && (may.listRolesOf(actor, user) || maySee(actor, membershipFact(membership)));
  for (const held of [...(actor.state.users.get(user)?.memberships.values() ?? [])].filter(isSeen)) {
    const role = held.role.name;
    const same = wanted.get(role);
    wanted.delete(role);
    if (!same) planner.add(entry, { type: "removeMember", user, role });
    else if (same.until !== held.until) planner.add(same, { type: "setUntil", user, role, until: same.until });
  }
  for (const each of wanted.values())
    planner.add(each, { type: "addMember", user, role: each.name, until: each.until });
}

function planOwners(planner: Planner, entry: Entry): void {
  const { actor } = planner;
  const { owners, ownersMayAdd } = entry;
  const role = entry.holder.name;
  const seen = may.inspectRole(actor, role) ? actor.state.roles.get(role) : undefined;
  if (ownersMayAdd !== undefined && ownersMayAdd !== seen?.ownersMayAdd) {
    planner.add(entry, { type: "setOwnersMayAdd", role, allowed: ownersMayAdd });
  }
  if (!owners) return;
  const wanted = new Map(owners.map((owner) => [owner.name, owner]));
  for (const { name } of seen?.owners ?? []) {
    if (!wanted.delete(name)) planner.add(entry, { type: "setOwner", role, user: name, owner: false });
  }
  for (const owner of wanted.values()) planner.add(owner, { type: "setOwner", role, user: owner.name, owner: true });
}

function planAttributes(planner: Planner, { holder, attributes = [] }: Entry, marking: boolean): void {
  const { actor } = planner;
  const seen = mayInspect(actor, holder) ? actor.state.getHolder(holder)?.attributes : undefined;
  for (const each of attributes) {
    const { name, value } = each;
    const isSo = seen !== undefined && (seen[name] ?? null) === value;
    if (!isSo && marking === (name === "suspended" && value !== null))
      planner.add(each, { type: "setAttribute", holder, name, value });
  }
}

/** Makes the state what an access file says. All holders come first, since entries name each other in any order. */
export async function planEntries(planner: Planner, entries: readonly Entry[], onEntry: () => void): Promise<void> {
  await inSlices(entries, (entry) => {
    planner.ensure(entry, entry.holder);
    planAttributes(planner, entry, false);
  });
  await inSlices(entries, (entry) => {
    if (entry.holder.kind === "role") planOwners(planner, entry);
    if (entry.roles) planRoles(planner, entry, entry.roles);
    if (entry.grants) planGrants(planner, entry, entry.grants, ROOT);
    if (entry.tableGrants) planGrants(planner, entry, entry.tableGrants, TABLES);
    onEntry();
  });
  // Last, because a user who is marked as suspended can be given nothing.
  await inSlices(entries, (entry) => planAttributes(planner, entry, true));
}

/** Drops whatever the file names nowhere, but for root, the importer, the console's account, and their roles. */
export async function prune(planner: Planner, entries: readonly Entry[]): Promise<void> {
  const { actor, errors, warnings } = planner;
  const { state, now } = actor;
  const spared = [state.admin, actor.user, state.users.get(state.consoleAccount ?? "") ?? []].flat();
  const named = { user: new Set(spared.map(({ name }) => name)), role: new Set<string>() };
  await inSlices(entries, ({ holder, owners = [], roles = [] }) => {
    named[holder.kind].add(holder.name);
    for (const { name } of owners) named.user.add(name);
    for (const { name } of roles) named.role.add(name);
  });

  /** Someone who manages only roles may prune them with a file of roles alone, and likewise for users. */
  const unnamed = (kind: Holder["kind"]): string[] => {
    const ability = kind === "user" ? may.manageUsers : may.manageRoles;
    if (ability(actor)) return state[`${kind}s`].sorted().filter((name) => !named[kind].has(name));
    const prunesNothing = !may.manageUsersOrRoles(actor);
    if (prunesNothing || entries.some(({ holder }) => holder.kind === kind)) {
      errors.at(WHOLE_FILE, () => ability.require(actor));
    }
    return [];
  };
  await inSlices(unnamed("user"), (user) => planner.add(WHOLE_FILE, { type: "dropUser", user }));
  await inSlices(unnamed("role"), (role) => {
    const member = spared.find((user) => rolesOf(user, now).some(({ name }) => name === role));
    if (member) warnings.add(WHOLE_FILE, warning("sparedRole", { role, user: member.name }));
    else planner.add(WHOLE_FILE, { type: "dropRole", role });
  });
}
