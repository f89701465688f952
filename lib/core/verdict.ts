import type { Grant } from "./change";
import { coveringKeys, EVERYTHING, type Path } from "./path";
import { currentName, includedIn, isSeriesPrivilege, type Privilege } from "./privilege";
import { holderOf, isCurrent, type Role, type State, type User } from "./state";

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

function collect(via: Grant[], { grants }: User | Role, keys: string[], wanted: Privilege, also?: Privilege): void {
  if (grants.size === 0) return;
  for (const key of keys) {
    const found = grants.at(key);
    if (found) for (const grant of found) if (grant.privilege === wanted || grant.privilege === also) via.push(grant);
  }
}

/** The one decision: may this user, or any member of this role, use this privilege here? A global one ignores the path. */
export function check(state: State, holder: User | Role, privilege: Privilege, path: Path, now: number): Verdict {
  if (holder.kind === "user" && holder.admin) {
    return { allowed: true, via: [adminGrant(holder, currentName(state.vocabulary, privilege))] };
  }
  const keys = coveringKeys(isSeriesPrivilege(privilege) ? path : EVERYTHING);
  const also = includedIn(state.vocabulary, privilege);
  const via: Grant[] = [];
  collect(via, holder, keys, privilege, also);
  if (holder.kind === "user") {
    for (const membership of holder.memberships.values()) {
      if (isCurrent(membership, now)) collect(via, membership.role, keys, privilege, also);
    }
  }
  return { allowed: via.length > 0, via };
}
