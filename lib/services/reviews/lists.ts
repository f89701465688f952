import { may } from "@/lib/core/rules/authority";
import { sortedNames } from "@/lib/core/model/holders";
import { compareText } from "@/lib/core/model/name";
import { fullNameFor } from "@/lib/core/rules/profile";
import { mayOpen, namesUnderReview, reviewersOf, roleOf, waitsFor } from "@/lib/core/rules/review";
import { countChoices } from "@/lib/store/review-members";
import { closedReviews, openReviews, readSchedules } from "@/lib/store/reviews";
import { PAGE_SIZE, pageOf, placeAmong } from "@/lib/runtime/paging";
import type { Caller } from "@/lib/runtime/caller";
import { fullNamesIn } from "@/lib/store/full-names";
import { withRoles } from "./find";

/** Undefined for every role's. */
const roleIdsFor = (caller: Caller): number[] | undefined =>
  may.listRoles(caller) ? undefined : caller.state.ownedBy(caller.user).map(({ id }) => id);

/** Those that wait for the caller first, then by due date. MANAGE_ROLE alone gets a percentage: it may not count members. */
export async function listOpenReviews(caller: Caller, asked: { page: number }) {
  const { runtime, state, now } = caller;
  const open = withRoles(state, await openReviews(runtime.store.read, roleIdsFor(caller)))
    .map((each) => ({ ...each, isMine: waitsFor(caller, each.role, each.review) }))
    .sort((a, b) => +b.isMine - +a.isMine || a.review.dueAt - b.review.dueAt || compareText(a.role.name, b.role.name));
  const page = pageOf(open, asked, (each) => each);
  const reviews = page.rows.map(({ review }) => review);
  const counts = await countChoices(runtime.store.read, reviews, now);
  const rows = page.rows.map(({ review, role, isMine }) => {
    const { keep = 0, remove = 0 } = counts.get(review.id) ?? {};
    const [decided, members] = [keep + remove, namesUnderReview(state, role, review, now).length];
    return {
      id: review.id,
      role: role.name,
      isMine,
      isOfOne: review.onlyUserId !== null,
      reviewers: sortedNames(reviewersOf(role, review)).map((name) => ({
        name,
        fullName: fullNameFor(caller, state.users.get(name)),
      })),
      dueAt: review.dueAt,
      isOverdue: now >= review.dueAt,
      percent: members === 0 ? 100 : Math.floor((100 * decided) / members),
      progress: mayOpen(caller, review) ? { decided, members } : null,
      mayCancel: may.manageRoles(caller) && review.onlyUserId !== caller.user.id,
    };
  });
  return { ...page, rows, overdue: open.filter(({ review }) => now >= review.dueAt).length };
}

export async function listClosedReviews(caller: Caller, asked: { page: number }) {
  const closed = await closedReviews(caller.runtime.store.read, roleIdsFor(caller));
  const { total } = closed;
  const { page, pages, from } = placeAmong(total, asked.page);
  const reviews = await closed.read(from, PAGE_SIZE);
  const rows = reviews.flatMap((review) => {
    if (!review.closing) return [];
    const { tally, ...closing } = review.closing;
    return { id: review.id, role: review.roleName, ...closing, tally: mayOpen(caller, review) ? tally : null };
  });
  const fullNames = await fullNamesIn(
    caller.runtime.store.read,
    caller,
    rows.map(({ by, at }) => [by, at]),
  );
  return { rows, total, page, pages, fullNames };
}

export async function listSchedules(caller: Caller, asked: { page: number }) {
  may.listRoles.require(caller);
  const schedules = (await readSchedules(caller.runtime.store.read))
    .filter((schedule) => roleOf(caller.state, schedule))
    .sort((a, b) => compareText(a.roleName, b.roleName));
  return pageOf(schedules, asked, ({ roleName, everyMonths, nextAt, removesUndecided }) => ({
    role: roleName,
    everyMonths,
    nextAt: nextAt.getTime(),
    removesUndecided,
  }));
}
