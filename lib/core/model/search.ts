import type { Role, User } from "./holders";

/** Tells whether a text holds what was typed, in any letter case. */
export function fitsSearch(search: string): (text: string | undefined) => boolean {
  // Not `toLowerCase`, which would copy every text of 100,000 users at each key that is pressed.
  const pattern = new RegExp(search.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");
  return (text) => text !== undefined && pattern.test(text);
}

/** The same for a user's or role's name, and whatever is shown beside it. */
export function holderFits(search: string): (holder: User | Role | undefined) => boolean {
  const fits = fitsSearch(search);
  return (holder) => {
    const { fullName, email, department, description } = holder?.attributes ?? {};
    return fits(holder?.name) || fits(fullName) || fits(email) || fits(department) || fits(description);
  };
}

/** Those of the names that a search finds, for someone who may see their holders' profiles. */
export function searchAmong(
  names: readonly string[],
  holders: ReadonlyMap<string, User | Role>,
  search: string,
): readonly string[] {
  const fits = holderFits(search);
  return search.trim() === "" ? names : names.filter((name) => fits(holders.get(name)));
}
