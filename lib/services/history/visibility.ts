import { isAuditor, may, requireMayEndSignIns, type Actor, seesEverything } from "@/lib/core/rules/authority";
import type { Fact } from "@/lib/core/model/change";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { GONE, maySeePast, userWithId, type Past } from "@/lib/core/rules/past";
import { isSubtree, stemOf } from "@/lib/core/model/path";
import { attempt } from "@/lib/core/model/refusal";
import { rolesOf, type Role } from "@/lib/core/model/holders";
import type { Index, ItemFilter, StoredEntry, StoredItem } from "@/lib/store/history";
import { factIn } from "@/lib/store/items";
import { TOPICS } from "@/lib/store/topics";
import { byTopic } from "./filter";

const ROLE_ITSELF = ["role", "grant", "owner", "ownersMayAdd", "attribute", "subject"];

/** One query holds only so many. With more, a large entry is searched for grants on any path, or for any role. */
const PATH_FILTERS = 50;
const ROLE_FILTERS = 150;

/** Where to look for what an actor may see. It may find more than that: `maySeeItem` decides. */
export interface Visibility {
  /** Undefined for someone who sees everything. */
  readonly indexes: readonly Index[] | undefined;
  /** Whether the item filters let through much that is hidden. */
  readonly isCoarse: boolean;
  itemFiltersFor(entry: StoredEntry): readonly ItemFilter[];
}

export const isOwn = ({ user }: Actor, entry: StoredEntry): boolean => entry.actor?.id === user.id;

export function visibilityOf(actor: Actor, askedUser: string | undefined): Visibility {
  if (seesEverything(actor)) return { indexes: undefined, isCoarse: false, itemFiltersFor: () => [{}] };
  const { state, user, now } = actor;
  const [users, roles] = [may.manageUsers(actor), may.manageRoles(actor)];
  const [owned, joined] = [state.ownedBy(user), rolesOf(user, now)];
  const options = grantsHeldBy(state, user, now).filter(({ grantOption }) => grantOption);
  const among = (some: Role[]): ItemFilter =>
    some.length > ROLE_FILTERS ? { has: "roleName" } : { roleNames: some.map(({ name }) => name) };
  const optionFilters = options.map(({ privilege, path }) => ({
    privilege,
    paths: { exact: [path], start: isSubtree(path) ? `${stemOf(path)}.` : undefined },
  }));
  const itemFilters: ItemFilter[] = [
    { userId: user.id },
    ...(owned.length > 0 ? [among(owned)] : []),
    ...(joined.length > 0 ? [{ ...among(joined), kinds: ROLE_ITSELF }] : []),
    ...(users ? [{ has: "userName" } as const] : []),
    ...(roles ? [{ has: "roleName", kinds: ROLE_ITSELF } as const] : []),
    ...(options.length > PATH_FILTERS ? [{ kinds: ["grant"] }] : optionFilters),
  ];
  return {
    isCoarse: options.length > PATH_FILTERS || Math.max(owned.length, joined.length) > ROLE_FILTERS,
    indexes: [
      { by: "userId", value: user.id },
      { by: "actorId", value: user.id },
      ...(roles && askedUser !== undefined ? [{ by: "userName", value: askedUser } as const] : []),
      ...[
        ...owned.map(({ id }) => TOPICS.role(id)),
        ...joined.map(({ id }) => TOPICS.roleItself(id)),
        ...(users ? [TOPICS.anyUser] : []),
        ...(roles ? [TOPICS.anyRoleItself] : []),
        ...new Set(options.map(({ path }) => TOPICS.coveredBy(path))),
      ].map(byTopic),
    ],
    itemFiltersFor(entry) {
      if (isOwn(actor, entry) && entry.outcome === "refused") return [{}];
      const named = roles && (askedUser !== undefined || isOwn(actor, entry));
      return named ? [...itemFilters, { kinds: ["membership"] }] : itemFilters;
    },
  };
}

/** For an item that only names its subjects, the fact that would tell as much had the change been done. */
function factLike(item: StoredItem): Fact {
  const { op, kind, userName: user, roleName: role } = item;
  if (op !== "about" || kind === "owner") return factIn(item);
  if (role === null) return { kind: "user", user: user ?? GONE };
  return user === null ? { kind: "role", role } : { kind: "membership", user, role, until: null };
}

const pastIn = (item: StoredItem): Past => ({ fact: factLike(item), userId: item.userId, roleId: item.roleId });

/** Whether the actor may see when, and from which address, this user is at work. */
export const maySeeSignInsOf = (actor: Actor, userId: number | null): boolean =>
  isAuditor(actor) || attempt(() => requireMayEndSignIns(actor, userWithId(actor.state, userId)?.name ?? GONE)).ok;

export function maySeeItem(actor: Actor, entry: StoredEntry, item: StoredItem, askedUser?: string): boolean {
  if (entry.event === "signIn" || entry.event === "signOut") return maySeeSignInsOf(actor, item.userId);
  const own = isOwn(actor, entry);
  // People have typed what they were refused.
  return (own && entry.outcome === "refused") || maySeePast(actor, pastIn(item), own || item.userName === askedUser);
}

/** For an entry that names no user, role or path. */
export const maySeeBare = (actor: Actor, entry: StoredEntry): boolean =>
  isOwn(actor, entry) || seesEverything(actor) || (entry.event === "signIn" && may.manageUsers(actor));
