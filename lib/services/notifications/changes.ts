import type { Change } from "@/lib/core/model/change";
import type { State } from "@/lib/core/model/state";
import type { NewEntry } from "@/lib/store/journal";
import { adminsOf, type Notice } from "./notice";

/** The news in a change, whichever way it came. `state` is that from before it. */
export function noticesOfChange(state: State, { origin, at, detail }: NewEntry, changes: readonly Change[]): Notice[] {
  if (origin === "outside") {
    // What a console finds when it first connects is no news.
    if (detail?.about?.adopted !== undefined) return [];
    return [{ type: "server.changed", to: adminsOf(state), values: { count: changes.length }, page: "/history" }];
  }
  // A password given to a new user is not that of a dropped namesake.
  const created = new Set(changes.flatMap((change) => (change.kind === "user" ? change.user : [])));
  return changes.flatMap((change): Notice | [] => {
    const user = change.kind === "password" ? state.users.get(change.user) : undefined;
    if (!user || created.has(user.name)) return [];
    return { type: "password.changed", to: [user], values: { user: user.name }, time: at, page: "/account" };
  });
}
