import { z } from "zod";
import { LIMITS } from "@/lib/core/model/limits";
import { compareText } from "@/lib/core/model/name";
import { spareConsoleAccount, type Actor } from "@/lib/core/rules/authority";
import { refuse as refuseByRule } from "@/lib/core/model/reasons";
import { lossesIn, mayOpen, namesUnderReview, NOTE_LENGTH, refuse } from "@/lib/core/rules/review";
import { isCurrent } from "@/lib/core/model/holders";
import {
  decidedUserIds,
  deleteDecisions,
  readStandings,
  removalsSince,
  writeDecisions,
} from "@/lib/store/review-members";
import type { Departure } from "@/lib/store/review-members";
import type { Db } from "@/lib/store/store";
import { nameInput } from "@/lib/runtime/input";
import { firstOf, pageInput, pageOf } from "@/lib/runtime/paging";
import { type Caller } from "@/lib/runtime/caller";
import { writeAs } from "../changes/refusals";
import { requireOpenReview, reviewInput, type OpenReview } from "./find";
import { searchAmong } from "@/lib/core/model/search";
import { profileOf } from "@/lib/core/rules/profile";
import { fullNamesIn, type Mention } from "@/lib/store/full-names";
import { lastRoundOf, lastSignIns } from "@/lib/store/people";

const LOSSES_IN_A_ROW = 4;

export const membersInput = pageInput.extend({
  ...reviewInput.shape,
  show: z.enum(["all", "undecided", "keep", "remove"]).default("all"),
});

export const decideInput = reviewInput.extend({
  /** "undecided" is everyone still undecided, apart from the caller. */
  users: z.union([z.array(nameInput).min(1).max(LIMITS.commandsPerRequest), z.literal("undecided")]),
  /** Null takes a decision back. */
  choice: z.enum(["keep", "remove"]).nullable(),
  /** Left out, each keeps their note. */
  note: z
    .string()
    .trim()
    .max(NOTE_LENGTH)
    .regex(/^[^\0\p{Cs}]*$/u, "must not hold control characters")
    .optional(),
});

async function namesShown(
  db: Db,
  { state, now }: Actor,
  open: OpenReview,
  show: z.output<typeof membersInput>["show"],
) {
  if (show === "all") return namesUnderReview(state, open.role, open.review, now);
  const ids = await decidedUserIds(db, open.review, now, show === "undecided" ? undefined : show);
  return namesUnderReview(state, open.role, open.review, now).filter(
    (name) => ids.has(state.requireUser(name).id) !== (show === "undecided"),
  );
}

/** These members with their standing. Whoever has left since they were named is left out. */
export async function membersNamed(db: Db, { review, role }: OpenReview, names: readonly string[]) {
  const memberships = names.flatMap((name) => role.members.get(name) ?? []);
  const ids = memberships.map(({ user }) => user.id);
  const standings = await readStandings(db, review, ids);
  return memberships.flatMap(({ user, until }) => {
    const standing = standings.get(user.id);
    return standing ? { user, until, ...standing } : [];
  });
}

export async function listReviewMembers(caller: Caller, asked: z.output<typeof membersInput>) {
  const { runtime, state, now } = caller;
  const db = runtime.store.read;
  const open = await requireOpenReview(db, caller, asked.id, mayOpen);
  const page = pageOf(
    searchAmong(await namesShown(db, caller, open, asked.show), state.users, asked.search),
    asked,
    (name) => name,
  );
  const lossOf = lossesIn(state, open.role, now);
  const members = await membersNamed(db, open, page.rows);
  const signIns = await lastSignIns(
    db,
    members.map(({ user }) => user.id),
  );
  const lastRound = (await lastRoundOf(db, open.role.id)) ?? Infinity;
  const mentions = members.flatMap(({ addedBy, addedAt, decision }): Mention[] => [
    [addedBy, addedAt],
    [decision?.decidedBy ?? null, decision?.decidedAt ?? null],
  ]);
  const rows = members.map(({ user, ...member }) => ({
    ...member,
    name: user.name,
    profile: profileOf(user),
    lastSignIn: signIns.get(user.id) ?? null,
    isNew: member.addedAt > open.review.startedAt,
    isNewSinceLastRound: member.addedAt > lastRound,
    loses: firstOf(lossOf(user), LOSSES_IN_A_ROW),
  }));
  return { ...page, rows, fullNames: await fullNamesIn(db, caller, mentions) };
}

/** Those who have been in the role since the review started, and are not now. By name. */
export async function leftMeanwhile(db: Db, { now }: Actor, { review, role }: OpenReview): Promise<Departure[]> {
  const ended = [...role.ending]
    .filter((membership) => !isCurrent(membership, now))
    .map(({ user, until }) => ({ userId: user.id, user: user.name, until, at: now, by: null }));
  const last = new Map([...(await removalsSince(db, review)), ...ended].map((each) => [each.userId, each]));
  const isBack = ({ user, userId }: Departure): boolean => {
    const membership = role.members.get(user);
    return membership?.user.id === userId && isCurrent(membership, now);
  };
  return [...last.values()]
    .filter((each) => (each.until ?? Infinity) > review.startedAt && each.userId === (review.onlyUserId ?? each.userId))
    .filter((each) => !isBack(each))
    .map((each) => ({ ...each, at: Math.min(each.at, each.until ?? Infinity) }))
    .sort((a, b) => compareText(a.user, b.user));
}

/** Saves decisions. Nothing changes for anyone until the review is finished. */
export function decideMembers(
  asking: Caller,
  { id, users, choice, note }: z.output<typeof decideInput>,
): Promise<void> {
  return writeAs(asking, { origin: "review", about: { review: id } }, async ({ tx }, caller) => {
    const open = await requireOpenReview(tx, caller, id);
    const own = caller.user.name;
    const names =
      users === "undecided" ? (await namesShown(tx, caller, open, users)).filter((name) => name !== own) : users;
    const ids = names.map((name) => {
      const membership = open.role.members.get(name);
      const isUnderReview = membership && membership.user.id === (open.review.onlyUserId ?? membership.user.id);
      if (name === own) throw refuse("ownMembership");
      if (!isUnderReview || !isCurrent(membership, caller.now)) {
        throw refuseByRule("notMember", { user: name, role: open.role.name });
      }
      if (choice === "remove") spareConsoleAccount(caller, { kind: "user", name });
      return membership.user.id;
    });
    if (choice === null) await deleteDecisions(tx, id, ids);
    else await writeDecisions(tx, open.review, ids, { choice, note, decidedBy: own, decidedAt: caller.now });
  });
}
