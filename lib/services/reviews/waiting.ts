import type { Caller } from "../sign-in/caller";

/** How many roles wait for this caller's review. */
export function countWaitingReviews(_caller: Caller): Promise<number> {
  return Promise.resolve(0);
}
