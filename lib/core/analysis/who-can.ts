import { may, type Actor } from "../rules/authority";
import type { Grant } from "../model/change";
import { gives, isGlobalPrivilege } from "../model/privilege";
import { grantsHeldBy } from "../rules/listing";
import { lowerBound } from "../model/name-index";
import { overlap } from "../model/overlap";
import { EVERYTHING, isPattern, stemOf, type Path } from "../model/path";
import { isCurrent, isIn, memberCount, type Role, type User } from "../model/holders";
import type { State } from "../model/state";
import { check } from "../rules/verdict";
import { isScope } from "../model/scope";
import type { Target } from "../plan/targets";

/** Those who may use the privilege on all that the path names, or the others who may on some of it. */
export type Reach = "whole" | "part";

export interface WhoCan {
  readonly total: number;
  /** In order of name. */
  readonly users: readonly { readonly name: string; readonly via: readonly Grant[] }[];
  /** What to ask `after` for the next page, or null on the last. */
  readonly cursor: string | null;
}

type Holders = ReadonlySet<User | Role>;

/** Everyone's grants that reach all of this path. SYSTEM reaches every table, and is filed with the global privileges. */
export const grantsReaching = (state: State, path: Path): Grant[] => [
  ...state.grantsCovering(path),
  ...(isScope(path) ? state.grantsCovering(EVERYTHING).filter(({ privilege }) => privilege === "SYSTEM") : []),
];

/** The users and roles whose own grants give a privilege on all of a path. */
export function holdersOf(state: State, { privilege, path }: Target): Holders {
  const grants = grantsReaching(state, path).filter((grant) => gives(state.vocabulary, grant, privilege));
  return new Set(grants.map(({ holder }) => state.requireHolder(holder)));
}

export function isAmong(holders: Holders, user: User, now: number): boolean {
  for (const role of user.memberships.keys()) if (holders.has(role) && isIn(user, role, now)) return true;
  return holders.has(user);
}

/** How many users these holders make. The largest role is counted by its size, and only the others member by member. */
function headCount(holders: Holders, now: number): number {
  const sizeOf = (holder: User | Role): number => (holder.kind === "role" ? holder.members.size : 0);
  const counted = new Set<User | Role>();
  let total = 0;
  for (const holder of [...holders].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    if (holder.kind === "user") total += isAmong(counted, holder, now) ? 0 : 1;
    else if (counted.size === 0) total += memberCount(holder, now);
    else
      for (const each of holder.members.values())
        if (isCurrent(each, now) && !isAmong(counted, each.user, now)) total++;
    counted.add(holder);
  }
  return total;
}

/** The first users after a name. No role is read further than it could still matter for them. */
export function firstNames(
  holders: Holders,
  after: string,
  count: number,
  now: number,
  wanted: (user: User) => boolean,
) {
  let names = new Set<string>();
  let last: string | undefined;
  const first = (): string[] => [...names].sort().slice(0, count);
  for (const holder of holders) {
    if (holder.kind === "user") {
      if (holder.name > after && wanted(holder)) names.add(holder.name);
      continue;
    }
    const sorted = holder.members.sorted();
    for (let i = lowerBound(sorted, after), taken = 0; taken < count; i++) {
      const member = holder.members.get(sorted[i] ?? "");
      if (!member || (last !== undefined && member.user.name > last)) break;
      if (member.user.name === after || !isCurrent(member, now) || !wanted(member.user)) continue;
      names.add(member.user.name);
      taken += 1;
    }
    if (names.size < 2 * count) continue;
    names = new Set(first());
    last = [...names].at(-1);
  }
  return first();
}

export const isPartOf = ({ vocabulary }: State, { privilege, path }: Target, grant: Grant): boolean =>
  gives(vocabulary, grant, privilege) && overlap(path, grant.path).length > 0;

/** One page of the users who hold a privilege on a path or pattern, each with the grants that give it. */
export function whoCan(
  viewer: Actor,
  { privilege, path }: Target,
  { reach, limit, after = "" }: { reach: Reach; limit: number; after?: string | undefined },
): WhoCan {
  const { state, now } = viewer;
  may.listUsers.require(viewer);
  const isPart = (grant: Grant): boolean => isPartOf(state, { privilege, path }, grant);

  const whole = new Set([state.admin, ...holdersOf(state, { privilege, path })]);
  const hasParts = reach === "part" && !isGlobalPrivilege(privilege) && isPattern(path);
  const below = hasParts ? state.grantsBelow(stemOf(path)).filter(isPart) : [];
  const part = new Set(below.map(({ holder }) => state.requireHolder(holder)));
  const isWhole = reach === "whole";
  const wanted = (user: User): boolean => isWhole || !isAmong(whole, user, now);
  const names = firstNames(isWhole ? whole : part, after, limit + 1, now, wanted);
  const users = names.slice(0, limit).map((name) => {
    const user = state.requireUser(name);
    const via = isWhole ? check(state, user, privilege, path, now).via : grantsHeldBy(state, user, now).filter(isPart);
    return { name, via };
  });
  return {
    total: isWhole ? headCount(whole, now) : headCount(new Set([...whole, ...part]), now) - headCount(whole, now),
    users,
    cursor: names.length > limit ? (users.at(-1)?.name ?? null) : null,
  };
}
