import { may, type Actor } from "@/lib/core/rules/authority";
import type { Command } from "@/lib/core/model/command";
import { allowedBy } from "@/lib/core/rules/listing";
import {
  isRemoval,
  lossesIn,
  namesUnderReview,
  outcomeOf,
  refuse,
  roleOf,
  type Ending,
  type Outcome,
} from "@/lib/core/rules/review";
import { sortedNames, type Role, type User } from "@/lib/core/model/holders";
import { itemAbout } from "@/lib/store/items";
import { findReview, writeRecord, type Line, type Review, type RoleSnapshot } from "@/lib/store/reviews";
import type { Db } from "@/lib/store/store";
import { planInSlices, type Proposal } from "../changes/proposal";
import { writeAs } from "../changes/refusals";
import type { Transaction } from "@/lib/runtime/ledger";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import { fullNamesIn, type Mention } from "@/lib/store/full-names";
import { recordOfDropped } from "./dropped";
import { requireOpenReview, type OpenReview } from "./find";
import { leftMeanwhile, membersNamed } from "./members";
import { openReviewsOf } from "./start";

export const snapshotOfRole = (role: Role | undefined): RoleSnapshot => ({
  grants: allowedBy(role?.grants.all() ?? []),
  owners: sortedNames(role?.owners ?? []),
});

/** The record as it would be if the review were closed now. */
async function linesOf(db: Db, actor: Actor, open: OpenReview, closer: User | null): Promise<Line[]> {
  const { state, now } = actor;
  const { review, role } = open;
  if (closer?.id === review.onlyUserId) throw refuse("ownMembership");
  const members = await membersNamed(db, open, namesUnderReview(state, role, review, now));
  const lossOf = lossesIn(state, role, now);
  const lines = members.flatMap(({ user, decision, ...membership }): Line | [] => {
    const outcome = outcomeOf(actor, review, closer, { user, addedAt: membership.addedAt, choice: decision?.choice });
    const { note = "", decidedBy = null, decidedAt = null } = decision ?? {};
    return outcome
      ? { ...membership, user: user.name, outcome, lost: lossOf(user).length, note, decidedBy, decidedAt }
      : [];
  });
  if (lines.length < members.length) throw refuse("undecided", { count: members.length - lines.length });
  const unknown = { addedAt: null, addedBy: null, lost: null, note: "" };
  const left = (await leftMeanwhile(db, actor, open)).map(({ user, until, at, by }): Line => ({
    ...unknown,
    user,
    outcome: "left",
    until,
    decidedBy: by,
    decidedAt: at,
  }));
  return [...lines, ...left];
}

/** Writes the record and its history entry. */
export async function closeReview(
  { tx, state, record }: Transaction,
  caller: Caller,
  review: Review,
  ending: Ending,
  given: readonly Line[] = [],
): Promise<void> {
  const role = roleOf(state, review);
  const { snapshot, lines } =
    ending === "roleDropped" ? await recordOfDropped(tx, review) : { snapshot: snapshotOfRole(role), lines: given };
  const entry = entryBy(caller, "reviewFinished", "review", { about: { review: review.id, ending } });
  const tally: Partial<Record<Outcome, number>> = {};
  for (const { outcome } of lines) tally[outcome] = (tally[outcome] ?? 0) + 1;
  const closing = { at: entry.at, by: entry.actor?.name ?? null, ending, tally };
  const fullNames = await fullNamesIn(tx, { ...caller, state }, [
    [review.startedBy, review.startedAt],
    ...[closing.by, ...snapshot.owners].map((name): Mention => [name, null]),
    ...lines.flatMap((line): Mention[] => [
      [line.user, line.outcome === "left" ? line.decidedAt : null],
      [line.addedBy, line.addedAt],
      [line.decidedBy, line.decidedAt],
    ]),
  ]);
  if (!(await writeRecord(tx, review.id, closing, { ...snapshot, fullNames }, lines))) throw refuse("closed");
  await record(entry, [{ ...itemAbout(state, { role: review.roleName }), roleId: review.roleId }]);
}

/** Applies a review's removals and writes its record, in one transaction. The console itself closes it as lapsed. */
export function finishProposal(caller: Caller, id: number): Proposal {
  const db = caller.runtime.store.read;
  let planned: (OpenReview & { lines: Line[] }) | undefined;
  return {
    commands: [],
    origin: "review",
    about: { review: id },
    async draft(actor) {
      const open = await requireOpenReview(db, actor, id);
      const lines = await linesOf(db, actor, open, caller.isSystem ? null : actor.user);
      planned = { ...open, lines };
      const removals = lines.flatMap(({ user, outcome }): Command | [] =>
        isRemoval(outcome) ? { type: "removeMember", user, role: open.role.name } : [],
      );
      return planInSlices(actor, removals);
    },
    async alongside(transaction) {
      if (!planned) throw new Error("A review was finished without having been planned");
      const { review, role, lines } = planned;
      const closer = callerIn(caller, transaction.state);
      await closeReview(transaction, closer, review, caller.isSystem ? "lapsed" : "finished", lines);
      if (!lines.some(({ outcome }) => outcome === "referred")) return;
      // Finishing must not be a way round having one's own membership reviewed.
      const { dueAt, removesUndecided } = review;
      await openReviewsOf(transaction, closer, [role], { dueAt, removesUndecided, onlyUserId: closer.user.id });
    },
  };
}

/** Closes a review without acting on anything decided in it. */
export function cancelReview(asking: Caller, { id }: { id: number }): Promise<void> {
  const asked = { event: "reviewFinished", origin: "review", about: { review: id, ending: "cancelled" } } as const;
  return writeAs(asking, asked, async (transaction, caller) => {
    may.manageRoles.require(caller);
    const review = await findReview(transaction.tx, id);
    if (!review) throw refuse("unseen");
    if (review.onlyUserId === caller.user.id) throw refuse("ownMembership");
    await closeReview(transaction, caller, review, "cancelled");
  });
}
