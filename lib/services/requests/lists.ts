import { isCurrent } from "@/lib/core/model/holders";
import { compareText } from "@/lib/core/model/name";
import { holderFits } from "@/lib/core/model/search";
import { isAuditor, may, type Actor } from "@/lib/core/rules/authority";
import { allowedBy } from "@/lib/core/rules/listing";
import { profileOf } from "@/lib/core/rules/profile";
import { awaits, mayDecide, maySeeRequest, offerOf, REQUEST_LIFE_MS, wishIn } from "@/lib/core/rules/request";
import { requestsBefore, waitingRequests, type StoredRequest } from "@/lib/store/requests";
import type { Caller } from "@/lib/runtime/caller";
import { firstOf } from "@/lib/runtime/paging";
import { fullNamesIn } from "@/lib/store/full-names";
import { requireRequest } from "./find";

const SHOWN_GRANTS = 200;
const ROLES_TO_PICK_FROM = 30;

/** Undefined for every role's. */
const roleIdsFor = (actor: Actor): number[] | undefined =>
  may.manageRoles(actor)
    ? undefined
    : actor.state.ownedBy(actor.user).flatMap(({ id, ownersMayAdd }) => (ownersMayAdd ? id : []));

/** A request for someone who may see it. Whoever asks shows who they are to whoever decides. */
export function rowOf(actor: Actor, request: StoredRequest) {
  const { userId, userName, roleId: _roleId, roleName: role, ...rest } = request;
  const user = actor.state.usersById.get(userId);
  const isOwn = user === actor.user;
  const wish = request.state === "waiting" ? wishIn(actor.state, request) : undefined;
  return {
    ...rest,
    user: user?.name ?? userName,
    profile: user ? profileOf(user) : null,
    role,
    isOwn,
    mayDecide: wish !== undefined && mayDecide(actor, wish),
  };
}

/** One page, newest first. There may be older ones for as long as `cursor` is not null, even after a short page. */
export async function listRequests(caller: Caller, asked: { limit: number; cursor?: number | undefined }) {
  const { runtime, user, now } = caller;
  const roleIds = isAuditor(caller) ? undefined : roleIdsFor(caller);
  const found = await requestsBefore(
    runtime.store.read,
    roleIds ? { userId: user.id, roleIds } : {},
    asked.cursor,
    asked.limit + 1,
    now,
  );
  const page = found.slice(0, asked.limit);
  return {
    requests: page.filter((request) => maySeeRequest(caller, request)).map((request) => rowOf(caller, request)),
    cursor: found.length > page.length ? (page.at(-1)?.id ?? null) : null,
  };
}

/** Those that wait for this caller, oldest first. It runs for every page, so it costs one query at most. */
export async function requestsAwaiting(caller: Caller): Promise<StoredRequest[]> {
  const roleIds = roleIdsFor(caller);
  if (roleIds?.length === 0) return [];
  return (await waitingRequests(caller.runtime.store.read, { roleIds }, caller.now)).filter((request) => {
    const wish = wishIn(caller.state, request);
    return wish !== undefined && awaits(caller, wish);
  });
}

/** A request with what there is to decide by. */
export async function requestDetails(caller: Caller, { id }: { id: number }) {
  const request = await requireRequest(caller.runtime.store.read, caller, id);
  const wish = request.state === "waiting" ? wishIn(caller.state, request) : undefined;
  const held = wish?.user.memberships.get(wish.role);
  const seen = wish && may.inspectRole(caller, wish.role.name) ? wish : undefined;
  return {
    ...rowOf(caller, request),
    fullNames: await fullNamesIn(caller.runtime.store.read, caller, [[request.closedBy, request.closedAt]]),
    lapsesAt: request.madeAt + REQUEST_LIFE_MS,
    description: wish?.role.attributes.description ?? null,
    /** The present end of the membership that is to be extended. */
    extends: held && isCurrent(held, caller.now) ? held.until : null,
    allows: seen ? firstOf(allowedBy(seen.role.grants.all()), SHOWN_GRANTS) : null,
  };
}

/** The roles that the caller could ask for, by a piece of their name or description. */
export function listRequestable({ state, user }: Actor, { search }: { search: string }) {
  const all = user.admin ? [] : [...state.withAttribute("requestable").values()].flatMap((holders) => [...holders]);
  const roles = all
    .filter((role) => role.kind === "role")
    .filter((role) => user.memberships.get(role)?.until !== null)
    .filter(holderFits(search))
    .sort((a, b) => compareText(a.name, b.name));
  return { roles: roles.slice(0, ROLES_TO_PICK_FROM).map(offerOf), total: roles.length };
}
