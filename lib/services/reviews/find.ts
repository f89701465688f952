import { z } from "zod";
import type { Actor } from "@/lib/core/rules/authority";
import { mayDecideIn, mayOpen, refuse, roleOf } from "@/lib/core/rules/review";
import type { Role } from "@/lib/core/model/holders";
import type { State } from "@/lib/core/model/state";
import { LAST_ID } from "@/lib/store/history";
import { findReview, type Review } from "@/lib/store/reviews";
import type { Db } from "@/lib/store/store";

export const reviewInput = z.object({ id: z.int().min(1).max(LAST_ID) });

export interface OpenReview {
  readonly review: Review;
  readonly role: Role;
}

export const withRoles = (state: State, reviews: readonly Review[]): OpenReview[] =>
  reviews.flatMap((review) => {
    const role = roleOf(state, review);
    return role ? { review, role } : [];
  });

/** The refusal is the same for a review that does not exist. */
export async function requireReview(db: Db, actor: Actor, id: number): Promise<Review> {
  const review = await findReview(db, id);
  if (!review || !mayOpen(actor, review)) throw refuse("unseen");
  return review;
}

/** To decide in, unless another right is named. */
export async function requireOpenReview(db: Db, actor: Actor, id: number, right = mayDecideIn): Promise<OpenReview> {
  const review = await requireReview(db, actor, id);
  if (!right(actor, review)) throw refuse("unseen");
  const role = roleOf(actor.state, review);
  if (review.closing || !role) throw refuse("closed");
  return { review, role };
}
