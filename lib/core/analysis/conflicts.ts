import type { Change, Grant } from "../model/change";
import { isCurrent, rolesOf, type Role, type User } from "../model/holders";
import { covers, stemOf } from "../model/path";
import { gives, isGlobalPrivilege, SHORTHANDS, type Privilege } from "../model/privilege";
import { exemptionsOf, refuse, type Side, type Sides } from "../model/separation";
import type { State } from "../model/state";
import type { Draft } from "../plan/draft";
import { isConsoleAccount, isSpared, may, type Actor } from "../rules/authority";
import { grantsReaching, isAmong } from "./who-can";

type Holders = Set<User | Role>;

/** Asking this many roles for a name costs less than fetching that user's memberships from memory. */
const FEW_HOLDERS = 4;

/** Whether a grant gives any part of a side. Two paths that can be granted meet only where one covers the other. */
function touches({ vocabulary }: State, grant: Grant, side: Side): boolean {
  if ("role" in side) return false;
  const { privilege, path } = side;
  const wanted: readonly Privilege[] =
    privilege === "READ" || privilege === "WRITE" ? SHORTHANDS[privilege] : [privilege];
  return (
    wanted.some((each) => gives(vocabulary, grant, each)) &&
    (isGlobalPrivilege(grant.privilege) || covers(grant.path, path) || covers(path, grant.path))
  );
}

/** By itself: a user's roles are asked in their turn. */
const isOn = (state: State, holder: User | Role, side: Side): boolean =>
  "role" in side
    ? holder.kind === "role" && holder.name === side.role
    : holder.grants.all().some((grant) => touches(state, grant, side));

function holdsBoth(state: State, user: User, sides: Sides, now: number): boolean {
  const sources = [user, ...rolesOf(user, now)];
  return sides.every((side) => sources.some((holder) => isOn(state, holder, side)));
}

const isBound = (state: State, user: User, rule: string): boolean =>
  !isSpared(state, user) && !exemptionsOf(user).includes(rule);

function holdersOn(state: State, side: Side): Holders {
  if ("role" in side) return new Set([state.roles.get(side.role) ?? []].flat());
  const grants = [...grantsReaching(state, side.path), ...state.grantsBelow(stemOf(side.path))];
  return new Set(
    grants.filter((grant) => touches(state, grant, side)).map(({ holder }) => state.requireHolder(holder)),
  );
}

/** The users whom both reach. Only the smaller is gone through. */
function reachedByBoth(a: Holders, b: Holders, now: number): Set<User> {
  const sizeOf = (holders: Holders): number =>
    [...holders].reduce((sum, holder) => sum + (holder.kind === "role" ? holder.members.size : 1), 0);
  const [few, many] = sizeOf(a) <= sizeOf(b) ? [a, b] : [b, a];
  const others = [...many];
  const mayBeAmong = (name: string): boolean =>
    others.length > FEW_HOLDERS ||
    others.some((each) => (each.kind === "role" ? each.members.has(name) : each.name === name));
  const users = new Set<User>();
  for (const holder of few) {
    if (holder.kind === "user" && isAmong(many, holder, now)) users.add(holder);
    if (holder.kind === "user") continue;
    for (const name of holder.members.keys()) {
      const member = mayBeAmong(name) && holder.members.get(name);
      if (member && isAmong(many, member.user, now) && isCurrent(member, now)) users.add(member.user);
    }
  }
  return users;
}

/** Those who hold part of both sides, exempt or not. */
function onBothSides(state: State, [a, b]: Sides, now: number): User[] {
  const users = [...reachedByBoth(holdersOn(state, a), holdersOn(state, b), now)];
  return users.filter((user) => !isConsoleAccount(state, user));
}

/** The names of those who break a rule, in order. */
export const conflictsWith = (state: State, rule: string, sides: Sides, now: number): string[] =>
  onBothSides(state, sides, now)
    .flatMap((user) => (isBound(state, user, rule) ? user.name : []))
    .sort();

/** The names of all whom these additions could bring onto a side. It costs what they touch, not what there is. */
function suspectsOf(draft: Draft, additions: readonly Change[], sides: Sides, now: number): Set<string> {
  const { base } = draft;
  const [suspects, widened, matters] = [
    new Set<string>(),
    sides.map((): Holders => new Set()),
    new Map<string, boolean>(),
  ];
  for (const change of additions) {
    if (change.kind === "membership") {
      const isOnASide = (role: Role): boolean => sides.some((side) => isOn(base, role, side));
      if (!matters.has(change.role)) matters.set(change.role, isOnASide(draft.requireRole(change.role)));
      if (matters.get(change.role)) suspects.add(change.user);
    } else if (change.kind === "grant") {
      sides.forEach((side, i) => {
        if (!touches(base, change, side)) return;
        const role = change.holder.kind === "role" ? base.roles.get(change.holder.name) : undefined;
        if (change.holder.kind === "user") suspects.add(change.holder.name);
        if (role) widened[i]?.add(role);
      });
    }
  }
  sides.forEach((side, i) => {
    const roles = new Set([...(widened[i] ?? [])].filter((role) => !isOn(base, role, side)));
    if (roles.size === 0) return;
    const others = new Set([...holdersOn(base, sides[1 - i] ?? side), ...(widened[1 - i] ?? [])]);
    for (const { name } of reachedByBoth(roles, others, now)) suspects.add(name);
  });
  return suspects;
}

/** Refuses changes that put someone on both sides of a rule who was not on both before. */
export function requireNoNewConflict(actor: Actor, draft: Draft, changes: readonly Change[]): void {
  const { state, now } = actor;
  if (draft.state.separations.size === 0) return;
  const additions = changes.filter(({ op }) => op === "add");
  for (const [rule, sides] of draft.state.separations) {
    for (const name of suspectsOf(draft, additions, sides, now)) {
      const after = draft.getUser(name);
      if (!after || !isBound(state, after, rule) || !holdsBoth(state, after, sides, now)) continue;
      const before = draft.adds({ kind: "user", user: name }) ? undefined : state.users.get(name);
      if (before && holdsBoth(state, before, sides, now)) continue;
      throw may.inspectUser(actor, name)
        ? refuse("conflict", { rule, user: name })
        : refuse("hiddenConflict", { rule });
    }
  }
}
