import { FOLLOWED, type Directory, type Leftover, type Person } from "../model/directory";
import { isIn, type Membership, type Role, type User } from "../model/holders";
import type { Message } from "../model/refusal";
import type { State } from "../model/state";
import { isSpared, type Actor } from "../rules/authority";
import { leftover, obstaclesTo } from "./newcomers";
import { accessOf } from "./suspension";

/** Someone who is to lose roles, or to be suspended. */
export interface Leaver {
  readonly id: string;
  readonly user: string;
  readonly roles: readonly string[] | "suspend";
}

/** Someone who is to get an account, a current profile or roles. */
export interface Joiner {
  readonly person: Person;
  readonly user: string;
  readonly isNew: boolean;
  readonly roles: readonly string[];
}

export interface Differences {
  readonly leavers: readonly Leaver[];
  readonly joiners: readonly Joiner[];
  readonly leftovers: readonly Leftover[];
  /** Why a person must confirm this, if one must. */
  readonly hold: Message | undefined;
  /** Those in each role's group who have not had the role. */
  readonly lacking: ReadonlyMap<Role, ReadonlySet<Person>>;
}

/** Whether a sync has seen this person in the role's group, and having the role. */
export type HadRole = (role: Role, id: string) => boolean;

/** More removals than this many, and than this share of the synced people, wait for a person. */
const HOLD = { people: 5, share: 0.1 };

export function userOf(state: State, id: string): User | undefined {
  for (const holder of state.withAttribute("directoryId").get(id) ?? []) if (holder.kind === "user") return holder;
  return undefined;
}

/** The roles that name a group which has been read, each with that group. */
const followedIn = (state: State, { groups }: Directory) =>
  [...groups].flatMap(([dn, group]) =>
    [...(state.withAttribute("group").get(dn) ?? [])].flatMap((role) => (role.kind === "role" ? { role, group } : [])),
  );

/** The memberships of people who are in the directory, and not in the role's group. Only those that a sync gave go. */
export function outsidersIn({ state, now }: Actor, directory: Directory): Membership[] {
  const outsiders: Membership[] = [];
  for (const { role, group } of followedIn(state, directory)) {
    for (const membership of role.members.values()) {
      const { user } = membership;
      const person = directory.people.get(user.attributes.directoryId ?? "");
      if (!person || person.isDisabled || group.people.has(person)) continue;
      if (isIn(user, role, now) && !isSpared(state, user)) outsiders.push(membership);
    }
  }
  return outsiders;
}

function holdOf(leavers: number, synced: number, emptied: Role | undefined): Message | undefined {
  if (leavers > HOLD.people && leavers > synced * HOLD.share)
    return { key: "directory.hold.many", values: { count: leavers, synced } };
  return emptied && { key: "directory.hold.empty", values: { role: emptied.name } };
}

function append<Key>(lists: Map<Key, string[]>, key: Key, item: string): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** What would make the state follow the directory. `lapsed` is those of `outsidersIn` that a sync gave. */
export function differencesFrom(
  { state, now }: Actor,
  directory: Directory,
  lapsed: readonly Membership[],
  hadRole: HadRole,
): Differences {
  const [leavers, joiners, leftovers] = [new Array<Leaver>(), new Array<Joiner>(), new Array<Leftover>()];
  const [due, lost] = [new Map<Person, string[]>(), new Map<User, string[]>()];
  const followed = followedIn(state, directory);
  for (const { user, role } of lapsed) append(lost, user, role.name);
  const lacking = new Map<Role, Set<Person>>();
  for (const { role, group } of followed) {
    const without = new Set<Person>();
    lacking.set(role, without);
    for (const person of group.people) {
      const user = userOf(state, person.id);
      if (user && isIn(user, role, now)) continue;
      const wasRemoved = hadRole(role, person.id) || user?.memberships.has(role);
      if (!wasRemoved) without.add(person);
      if (person.isDisabled || (user && isSpared(state, user))) continue;
      const values = { role: role.name, user: user?.name ?? "" };
      if (user?.attributes.suspended) leftovers.push(leftover("difference", "suspended", person, values));
      else if (wasRemoved) leftovers.push(leftover("difference", user ? "removed" : "dropped", person, values));
      else append(due, person, role.name);
    }
  }

  let synced = 0;
  for (const user of state.users.values()) {
    const { directoryId: id, suspended } = user.attributes;
    if (id === undefined || isSpared(state, user)) continue;
    if (!suspended) synced += 1;
    const person = directory.people.get(id);
    if (!person || person.isDisabled) {
      if (!suspended || accessOf(state, user, now).length > 0) leavers.push({ id, user: user.name, roles: "suspend" });
      continue;
    }
    const [losing, roles] = [lost.get(user), due.get(person)];
    if (losing) leavers.push({ id, user: user.name, roles: losing });
    if (roles || FOLLOWED.some((name) => person[name] !== user.attributes[name]))
      joiners.push({ person, user: user.name, isNew: false, roles: roles ?? [] });
  }

  const newcomers = [...due.keys()].filter(({ id }) => !userOf(state, id));
  const obstacles = obstaclesTo(state, directory, newcomers);
  for (const person of newcomers) {
    const obstacle = obstacles.get(person);
    if (obstacle) leftovers.push(obstacle);
    else joiners.push({ person, user: person.login, isNew: true, roles: due.get(person) ?? [] });
  }
  const emptied = followed.find(({ role, group }) => !group.showsMembers && lapsed.some((each) => each.role === role));
  return { leavers, joiners, leftovers, lacking, hold: holdOf(leavers.length, synced, emptied?.role) };
}

/** What `HadRole` is to say from now on, by role. Whoever has left the group is forgotten, and may join afresh. */
export function whoHadRoles(state: State, directory: Directory, { lacking }: Differences): Map<Role, string[]> {
  const lists = new Map<Role, string[]>();
  for (const { role, group } of followedIn(state, directory)) {
    const [without, ids] = [lacking.get(role) ?? group.people, new Array<string>()];
    for (const person of group.people) {
      if (!without.has(person) || userOf(state, person.id)?.memberships.has(role)) ids.push(person.id);
    }
    lists.set(role, ids);
  }
  return lists;
}
