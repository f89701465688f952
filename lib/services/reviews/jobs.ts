import { attemptAsync } from "@/lib/core/model/refusal";
import { roleOf, roundAt } from "@/lib/core/rules/review";
import { deleteSchedules, openReviews, readSchedules, saveSchedules } from "@/lib/store/reviews";
import { execute } from "../changes/execute";
import type { Job, Runtime } from "@/lib/runtime/runtime";
import { callerIn, systemCaller } from "@/lib/runtime/caller";
import { closeReview, finishProposal } from "./close";
import { sweepEndings } from "./endings";
import { openReviewsOf } from "./start";

/** Closes the reviews whose role is gone, whose due date removes the undecided, or whose next round has come. */
async function closeLapsed(runtime: Runtime): Promise<void> {
  const { store, ledger, log } = runtime;
  const schedules = new Map((await readSchedules(store.read)).map(({ roleId, nextAt }) => [roleId, nextAt.getTime()]));
  const reviews = await openReviews(store.read);
  // After the reviews, so that the role of one that has only just been started is not taken for dropped.
  const caller = await systemCaller(runtime);
  for (const review of reviews) {
    const lapsesAt = Math.min(
      review.removesUndecided ? review.dueAt : Infinity,
      schedules.get(review.roleId) ?? Infinity,
    );
    const closed = await attemptAsync(async () => {
      if (!roleOf(caller.state, review)) await ledger.write((each) => closeReview(each, caller, review, "roleDropped"));
      else if (caller.now >= lapsesAt) await execute(caller, { ...finishProposal(caller, review.id), quiet: true });
    });
    if (!closed.ok) log.warn({ review: review.id, refusal: closed.refusal }, "could not close a review that is due");
  }
}

/** Starts each repeating review whose time has come. Rounds missed while the console was down are not made up. */
async function startDue(runtime: Runtime): Promise<void> {
  const system = await systemCaller(runtime);
  const isDue = ({ nextAt }: { nextAt: Date }): boolean => nextAt.getTime() <= system.now;
  if (!(await readSchedules(runtime.store.read)).some(isDue)) return;
  await runtime.ledger.write(async (transaction) => {
    const { tx, state } = transaction;
    const caller = callerIn(system, state);
    const busy = new Set((await openReviews(tx)).map(({ roleId }) => roleId));
    for (const schedule of (await readSchedules(tx)).filter((each) => isDue(each) && !busy.has(each.roleId))) {
      const { firstStartAt, firstDueAt, everyMonths, removesUndecided } = schedule;
      const role = roleOf(state, schedule);
      if (!role) {
        await deleteSchedules(tx, [schedule.roleId]);
        continue;
      }
      const first = firstStartAt.getTime();
      const { dueAt, nextAt } = roundAt(first, everyMonths, firstDueAt.getTime() - first, caller.now);
      await openReviewsOf(transaction, caller, [role], { dueAt, removesUndecided, onlyUserId: null });
      await saveSchedules(tx, [{ ...schedule, nextAt: new Date(nextAt) }]);
    }
  });
}

export const advanceReviews: Job = {
  name: "close and start reviews",
  everySeconds: 30,
  run: (runtime) => closeLapsed(runtime).then(() => startDue(runtime)),
};

export const reviewJobs: readonly Job[] = [sweepEndings, advanceReviews];
