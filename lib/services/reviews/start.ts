import { z } from "zod";
import { may } from "@/lib/core/rules/authority";
import { LIMITS } from "@/lib/core/model/limits";
import { monthsAfter, refuse, type Terms } from "@/lib/core/rules/review";
import type { Role } from "@/lib/core/model/holders";
import { itemAbout } from "@/lib/store/items";
import { deleteSchedules, insertReviews, openReviews, readSchedules, saveSchedules } from "@/lib/store/reviews";
import { nameInput, timeInput } from "@/lib/runtime/input";
import type { Transaction } from "@/lib/runtime/ledger";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import { writeAs } from "../changes/refusals";
import { adminsOf } from "../notifications/notice";
import { notify } from "../notifications/notify";
import { reviewNotice } from "../notifications/reminders";
import { withRoles } from "./find";

export const startInput = z.object({
  roles: z.array(nameInput).min(1).max(LIMITS.commandsPerRequest),
  dueAt: timeInput,
  /** Null for once. */
  everyMonths: z.int().min(1).max(60).nullable().default(null),
  removesUndecided: z.boolean().default(false),
});

/** Opens a review of each role, with one history entry for all. */
export async function openReviewsOf(
  { tx, state, record }: Transaction,
  caller: Caller,
  roles: readonly Role[],
  terms: Omit<Terms, "startedAt">,
): Promise<void> {
  const entry = entryBy(caller, "reviewStarted", "review", { about: { dueAt: terms.dueAt } });
  const subjects = roles.map(({ name }) => itemAbout(state, { role: name }));
  const start = {
    startEntryId: await record(entry, subjects),
    startedAt: entry.at,
    startedBy: entry.actor?.name ?? null,
  };
  await insertReviews(
    tx,
    roles.map(({ id, name }) => ({ ...terms, ...start, roleId: id, roleName: name })),
  );
  const [admins, ids] = [adminsOf(state), roles.map(({ id }) => id)];
  const notices = withRoles(state, await openReviews(tx, ids)).map(({ role, review }) =>
    reviewNotice("review.started", caller, role, review, admins),
  );
  await notify(caller.runtime, { tx, state }, notices);
}

/** Starts a review of each role, or of none. Returns their ids. One that repeats takes the place of its role's schedule. */
export function startReviews(asking: Caller, given: z.output<typeof startInput>): Promise<number[]> {
  const { dueAt, everyMonths, removesUndecided } = given;
  const asked = { event: "reviewStarted", origin: "review", subjects: given.roles.map((role) => ({ role })) } as const;
  return writeAs(asking, asked, async (transaction, caller) => {
    const { tx, state } = transaction;
    may.manageRoles.require(caller);
    const nextAt = everyMonths === null ? Infinity : monthsAfter(caller.now, everyMonths);
    if (dueAt <= caller.now) throw refuse("duePast", {}, { field: "until" });
    if (dueAt >= nextAt) throw refuse("dueAfterNext", {}, { field: "until" });
    const roles = [...new Set(given.roles)].map((name) => state.requireRole(name));
    const ids = roles.map(({ id }) => id);
    const [open] = await openReviews(tx, ids);
    if (open) throw refuse("alreadyOpen", { role: open.roleName }, { field: "role" });

    await openReviewsOf(transaction, caller, roles, { dueAt, removesUndecided, onlyUserId: null });
    if (everyMonths !== null) {
      const times = { firstStartAt: new Date(caller.now), firstDueAt: new Date(dueAt), nextAt: new Date(nextAt) };
      await saveSchedules(
        tx,
        roles.map(({ id, name }) => ({ roleId: id, roleName: name, everyMonths, removesUndecided, ...times })),
      );
    }
    return (await openReviews(tx, ids)).map(({ id }) => id);
  });
}

/** The role's open review, if it has one, goes on. */
export function stopRepeating(asking: Caller, { role }: { role: string }): Promise<void> {
  const about = { ending: "unscheduled" };
  const asked = { event: "reviewFinished", origin: "review", about, subjects: [{ role }] } as const;
  return writeAs(asking, asked, async ({ tx, state, record }, caller) => {
    may.manageRoles.require(caller);
    const { id } = state.requireRole(role);
    if (!(await readSchedules(tx)).some(({ roleId }) => roleId === id)) return;
    await deleteSchedules(tx, [id]);
    await record(entryBy(caller, "reviewFinished", "review", { about }), [itemAbout(state, { role })]);
  });
}
