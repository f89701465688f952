import type { Grant } from "../model/change";
import { coveringKeys, covers, EVERYTHING, type Path } from "../model/path";
import { currentName, includedIn, isGlobalPrivilege, isTablePrivilege, type Privilege } from "../model/privilege";
import { grantSetsOf, holderOf, type Role, type User } from "../model/holders";
import { ANY } from "../model/scope";
import type { State } from "../model/state";

export interface Verdict {
  readonly allowed: boolean;
  /** The deciding grants: own before those of roles, wide before narrow. Each would be enough alone. */
  readonly via: readonly Grant[];
}

/** The administrator's rights, written as a grant. */
export const adminGrant = (admin: User, privilege: Privilege): Grant => ({
  holder: holderOf(admin),
  privilege,
  path: isTablePrivilege(privilege) ? ANY : EVERYTHING,
  grantOption: true,
});

/** The one decision: may this user, or any member of this role, use this privilege here? A global one ignores the path. */
export function check(state: State, holder: User | Role, privilege: Privilege, path: Path, now: number): Verdict {
  if (holder.kind === "user" && holder.admin) {
    return { allowed: true, via: [adminGrant(holder, currentName(state.vocabulary, privilege))] };
  }
  const place = isGlobalPrivilege(privilege) ? EVERYTHING : path;
  const keys = coveringKeys(place);
  const also = includedIn(state.vocabulary, privilege);
  const via: Grant[] = [];
  for (const grants of holder.kind === "user" ? grantSetsOf(holder, now) : [holder.grants]) {
    for (const key of keys) {
      const found = grants.at(key);
      if (!found) continue;
      for (const grant of found) {
        if ((grant.privilege === privilege || grant.privilege === also) && covers(grant.path, place)) via.push(grant);
      }
    }
  }
  // SYSTEM reaches every table, and is filed with the global privileges.
  if (also === "SYSTEM" && place !== EVERYTHING) via.push(...check(state, holder, also, EVERYTHING, now).via);
  return { allowed: via.length > 0, via };
}

/** Whether one of a verdict's grants also lets its holder grant what this one does. */
export const keepsOptionOf = (grant: Grant, other: Grant): boolean =>
  !grant.grantOption || (other.grantOption && other.privilege === grant.privilege);
