import { DAY } from "@/lib/core/model/time";
import type { Role, User } from "@/lib/core/model/holders";
import type { State } from "@/lib/core/model/state";
import { roleWithId } from "@/lib/core/rules/past";
import { waitsFor, type Terms } from "@/lib/core/rules/review";
import { deleteReminder, deleteStale } from "@/lib/store/notifications";
import { openReviews, type Review } from "@/lib/store/reviews";
import { findServer } from "@/lib/store/server";
import type { Job, Runtime } from "@/lib/runtime/runtime";
import { adminsOf, type Notice } from "./notice";
import { remind, type Reminder } from "./notify";

const REVIEW_WARNING_MS = 2 * DAY;
const ENDING_WARNING_MS = 3 * DAY;
/** An overdue review, or a server that stays down, is brought up again after this long. */
const AGAIN_MS = 7 * DAY;
/** What was given up stays on the Server page for this long. */
const KEPT_MS = 14 * DAY;
const SERVER_DOWN = "server.down";

/** News of a review for those whom it waits for. That it is overdue also concerns the admins. */
export function reviewNotice(
  type: `review.${"started" | "due" | "overdue"}`,
  { state, now }: { state: State; now: number },
  role: Role,
  review: Terms & { id: number },
  admins: ReadonlySet<User>,
): Notice {
  const waiting = [...role.owners, ...admins].filter((user) => waitsFor({ state, user, now }, role, review));
  const to = type === "review.overdue" ? [...waiting, ...admins] : waiting;
  return { type, to, values: { id: review.id, role: role.name }, time: review.dueAt, page: `/reviews/${review.id}` };
}

function ofReviews(state: State, reviews: readonly Review[], now: number): Reminder[] {
  const admins = adminsOf(state);
  return reviews.flatMap((review) => {
    const { id, roleId, roleName, startedAt, dueAt } = review;
    const role = roleWithId(state, roleId, roleName);
    // A short review is not called nearly due in the same breath as it is started.
    if (!role || now < Math.max(dueAt - REVIEW_WARNING_MS, (startedAt + dueAt) / 2)) return [];
    const type = now < dueAt ? "review.due" : "review.overdue";
    const notice = (): Notice => reviewNotice(type, { state, now }, role, review, admins);
    return { key: `${type} ${id}`, forgetAt: now + AGAIN_MS, notice };
  });
}

function ofEndings(state: State, now: number): Reminder[] {
  return [...state.ending].flatMap(({ user, role, until }) => {
    if (until === null || until <= now || until > now + ENDING_WARNING_MS) return [];
    const values = { user: user.name, role: role.name };
    const notice = (): Notice => ({ type: "membership.ending", to: [user], values, time: until, page: "/" });
    return { key: `membership.ending ${user.id} ${role.id} ${until}`, forgetAt: until, notice };
  });
}

async function sendReminders(runtime: Runtime): Promise<void> {
  const { store, ledger, clock } = runtime;
  const [reviews, server] = [await openReviews(store.read), await findServer(store.read)];
  const [state, now] = [await ledger.current(), clock()];
  await store.write(async (tx) => {
    await deleteStale(tx, now - KEPT_MS, now);
    if (!server?.problem) await deleteReminder(tx, SERVER_DOWN);
  });
  const notice = (): Notice => ({ type: SERVER_DOWN, to: adminsOf(state), values: {}, page: "/server" });
  const ofServer = server?.problem ? [{ key: SERVER_DOWN, forgetAt: now + AGAIN_MS, notice }] : [];
  await remind(runtime, [...ofServer, ...ofReviews(state, reviews, now), ...ofEndings(state, now)]);
}

export const reminderJob: Job = { name: "queue reminders", everySeconds: 30, run: sendReminders };
