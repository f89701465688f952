import { may, type Actor } from "../rules/authority";
import type { CommandOf } from "../model/command";
import {
  currentName,
  gives,
  isGlobalPrivilege,
  isTablePrivilege,
  PRIVILEGES_OF_BOTH,
  type Vocabulary,
} from "../model/privilege";
import { GrantSet } from "../model/grant-set";
import { LIMITS } from "../model/limits";
import { compareText } from "../model/name";
import { coveringKeys, covers, enclosingOf, isSubtree, nodesOf } from "../model/path";
import { plan } from "../plan/plan";
import { holderOf, type Role, type User } from "../model/holders";
import { check } from "../rules/verdict";
import { requireNoNewConflict } from "./conflicts";
import { attempt, unwrap } from "../model/refusal";
import type { Target } from "../plan/targets";
import { maxDaysOf, offerOf, wishOf, type Offer } from "../rules/request";

const ROLES_OFFERED = 3;

/** The ways to give a user what they lack. */
export interface Fixes {
  readonly grants: readonly CommandOf<"grant">[];
  /** Whether the viewer may make all of `grants`. */
  readonly mayGrant: boolean;
  /** Roles that give all of it and that the viewer may add them to, those that give least besides first. */
  readonly roles: readonly { readonly name: string; readonly grantCount: number }[];
  /** For someone who asks about themselves: the roles that give all of it and can be asked for, in the same order. */
  readonly offers: readonly Offer[];
}

/** The fewest and narrowest grants that cover these needs. */
export function narrowestGrants(vocabulary: Vocabulary, user: User, needs: readonly Target[]): Target[] {
  const wanted = new GrantSet();
  for (const need of needs) {
    const [privilege, path] = [currentName(vocabulary, need.privilege), enclosingOf(need.path)];
    if (!wanted.get(privilege, path)) wanted.add({ holder: holderOf(user), privilege, path, grantOption: false });
  }
  const needed = wanted.all().filter((grant) => {
    const covering = coveringKeys(grant.path).flatMap((key) => wanted.at(key) ?? []);
    return !covering.some(
      (other) => other !== grant && gives(vocabulary, other, grant.privilege) && covers(other.path, grant.path),
    );
  });
  return needed.map(({ privilege, path }) => ({ privilege, path }));
}

/** Roughly how much a role gives: a subtree counts ten times as much as one a level deeper. */
function breadthOf({ grants }: Role): number {
  const breadths = grants.all().map(({ privilege, path }) => {
    if (isGlobalPrivilege(privilege)) return 1;
    return 10 ** (isSubtree(path) ? 2 - nodesOf(path).length : -LIMITS.pathDepth);
  });
  return breadths.reduce((sum, each) => sum + each, 0);
}

/** The narrowest few roles that give all that is missing. `isOpen` is cheap and goes first, `isFit` last. */
function rolesGiving(
  { state, now }: Actor,
  missing: readonly Target[],
  isOpen: (role: Role) => boolean,
  isFit: (role: Role) => boolean,
): Role[] {
  const covering = missing.slice(0, 1).flatMap(({ path }) => state.grantsCovering(path));
  const names = new Set(covering.flatMap(({ holder }) => (holder.kind === "role" ? holder.name : [])));
  const ranked = [...names]
    .map((name) => state.requireRole(name))
    .filter(
      (role) =>
        isOpen(role) && missing.every(({ privilege, path }) => check(state, role, privilege, path, now).allowed),
    )
    .map((role) => ({ role, breadth: breadthOf(role) }))
    .sort((a, b) => a.breadth - b.breadth || compareText(a.role.name, b.role.name));
  const offered: Role[] = [];
  for (const { role } of ranked) if (offered.length < ROLES_OFFERED && isFit(role)) offered.push(role);
  return offered;
}

function rolesToJoin(viewer: Actor, user: User, missing: readonly Target[]): Fixes["roles"] {
  const isOpen = ({ name }: Role): boolean => may.inspectRole(viewer, name) && may.addMembers(viewer, name);
  const isFit = ({ name }: Role): boolean =>
    attempt(() => {
      const draft = unwrap(plan(viewer, [{ type: "addMember", role: name, user: user.name }]));
      requireNoNewConflict(viewer, draft, draft.changes());
    }).ok;
  return rolesGiving(viewer, missing, isOpen, isFit).map(({ name, grants }) => ({ name, grantCount: grants.size }));
}

function rolesToAskFor(viewer: Actor, missing: readonly Target[]): Offer[] {
  const isOpen = (role: Role): boolean => maxDaysOf(role) !== undefined;
  const isFit = ({ name }: Role): boolean => attempt(() => wishOf(viewer, name, undefined)).ok;
  return rolesGiving(viewer, missing, isOpen, isFit).map(offerOf);
}

/** `missing` comes from `narrowestGrants`. */
export function fixesFor(viewer: Actor, user: User, missing: readonly Target[]): Fixes {
  const grants = PRIVILEGES_OF_BOTH.flatMap((privilege): CommandOf<"grant">[] => {
    const paths = missing.filter((each) => each.privilege === privilege).map(({ path }) => path);
    // A statement of the table dialect takes one scope.
    const groups = isTablePrivilege(privilege) || paths.length === 0 ? paths.map((path) => [path]) : [paths];
    const granted = { holder: holderOf(user), privileges: [privilege], grantOption: false };
    return groups.map((group) => ({ type: "grant", ...granted, paths: group }));
  });
  const mayGrant = missing.length <= LIMITS.grantsPerStatement && plan(viewer, grants).ok;
  return {
    grants,
    mayGrant,
    roles: rolesToJoin(viewer, user, missing),
    offers: viewer.user === user ? rolesToAskFor(viewer, missing) : [],
  };
}
