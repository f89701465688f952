import type { Grant } from "./change";
import { coveringKeys, covers, EVERYTHING, type Path } from "./path";
import { currentName, includedIn, isSeriesPrivilege, type Privilege } from "./privilege";
import { holderOf, isIn, type Role, type State, type User } from "./state";

export interface Verdict {
  readonly allowed: boolean;
  /** The deciding grants: own before those of roles, wide before narrow. Each would be enough alone. */
  readonly via: readonly Grant[];
}

/** The administrator's rights, written as a grant. */
export const adminGrant = (admin: User, privilege: Privilege): Grant => ({
  holder: holderOf(admin),
  privilege,
  path: EVERYTHING,
  grantOption: true,
});

/** The one decision: may this user, or any member of this role, use this privilege here? A global one ignores the path. */
export function check(state: State, holder: User | Role, privilege: Privilege, path: Path, now: number): Verdict {
  if (holder.kind === "user" && holder.admin) {
    return { allowed: true, via: [adminGrant(holder, currentName(state.vocabulary, privilege))] };
  }
  const place = isSeriesPrivilege(privilege) ? path : EVERYTHING;
  const keys = coveringKeys(place);
  const also = includedIn(state.vocabulary, privilege);
  const via: Grant[] = [];

  const counts = (source: User | Role): boolean =>
    holder.kind === "role" || source.kind === "user" || isIn(holder, source, now);
  const collect = (source: User | Role): void => {
    for (const key of keys) {
      const found = source.grants.at(key);
      if (!found) continue;
      for (const grant of found) {
        const enough = grant.privilege === privilege || grant.privilege === also;
        if (enough && covers(grant.path, place) && counts(source)) via.push(grant);
      }
    }
  };
  collect(holder);
  if (holder.kind === "user") {
    for (const role of holder.memberships.keys()) collect(role);
  }
  return { allowed: via.length > 0, via };
}
