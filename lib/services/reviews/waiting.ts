import { managesBoth } from "@/lib/core/rules/authority";
import { waitsFor } from "@/lib/core/rules/review";
import { openReviews } from "@/lib/store/reviews";
import type { Caller } from "@/lib/runtime/caller";
import { withRoles, type OpenReview } from "./find";

/** The reviews that wait for this caller. It runs for every page, so it costs one query at most. */
export async function reviewsAwaiting(caller: Caller): Promise<OpenReview[]> {
  const { runtime, state, user } = caller;
  const roleIds = managesBoth(caller) ? undefined : state.ownedBy(user).map(({ id }) => id);
  if (roleIds?.length === 0) return [];
  const open = withRoles(state, await openReviews(runtime.store.read, roleIds));
  return open.filter(({ review, role }) => waitsFor(caller, role, review));
}
