import { isCurrent } from "@/lib/core/model/holders";
import { compareText } from "@/lib/core/model/name";
import { DAY } from "@/lib/core/model/time";
import { maxDaysOf, offerOf } from "@/lib/core/rules/request";
import { namesUnderReview } from "@/lib/core/rules/review";
import { requestsBefore, rolesAskedFor, waitingRequests } from "@/lib/store/requests";
import { allowancesIn } from "../people/allows";
import { listRequestable, listRequests, requestsAwaiting, rowOf } from "../requests/lists";
import { reviewsAwaiting } from "../reviews/waiting";
import type { Caller } from "@/lib/runtime/caller";

const SHOWN = 20;
const RECENT_REQUESTS = 5;
const PATHS_OF_A_ROLE = 4;
const SOON_MS = 14 * DAY;

const firstOf = <Item, Row>(items: readonly Item[], toRow: (item: Item) => Row) => ({
  first: items.slice(0, SHOWN).map(toRow),
  total: items.length,
});

/** The caller's roles, those that end soonest first. */
async function membershipsOf({ runtime, user, now }: Caller, askedAgain: ReadonlySet<number>) {
  const held = [...user.memberships.values()].filter((each) => isCurrent(each, now));
  const askedFor = await rolesAskedFor(runtime.store.read, user.id);
  held.sort((a, b) => (a.until ?? Infinity) - (b.until ?? Infinity) || compareText(a.role.name, b.role.name));
  return firstOf(held, ({ role, until }) => ({
    ...offerOf(role),
    until,
    endsSoon: until !== null && until <= now + SOON_MS,
    allows: allowancesIn(role.grants.all(), PATHS_OF_A_ROLE),
    mayExtend: until !== null && until < now + (maxDaysOf(role) ?? 0) * DAY && !askedAgain.has(role.id),
    mayLeave: askedFor.has(role.id),
  }));
}

/** What waits for the caller, what they can reach, and what they have asked for. It keeps no state of its own. */
export async function describeHome(caller: Caller) {
  const { runtime, state, user, now } = caller;
  const [db, own] = [runtime.store.read, { userId: user.id }];
  const reviews = (await reviewsAwaiting(caller)).sort((a, b) => a.review.dueAt - b.review.dueAt);
  const open = await waitingRequests(db, own, now);
  const closed = (await requestsBefore(db, own, undefined, RECENT_REQUESTS, now)).filter(
    (each) => each.state !== "waiting",
  );
  return {
    reviews: firstOf(reviews, ({ review, role }) => ({
      id: review.id,
      role: role.name,
      members: namesUnderReview(state, role, review, now).length,
      dueAt: review.dueAt,
      isOverdue: now >= review.dueAt,
    })),
    requests: firstOf(await requestsAwaiting(caller), (request) => rowOf(caller, request)),
    roles: await membershipsOf(caller, new Set(open.map(({ roleId }) => roleId))),
    ownGrants: allowancesIn(user.grants.all(), PATHS_OF_A_ROLE),
    myRequests: firstOf([...open.reverse(), ...closed], (request) => rowOf(caller, request)),
    hasRecord: (await listRequests(caller, { limit: RECENT_REQUESTS })).requests.length > 0,
    mayAsk: listRequestable(caller, { search: "" }).total > 0,
  };
}
