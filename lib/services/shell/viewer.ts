import { may, mayGrantSomething, requireAdmin } from "@/lib/core/rules/authority";
import { rolesOf, sortedNames } from "@/lib/core/model/holders";
import { isConsoleAccount } from "@/lib/core/plan/accounts";
import type { State } from "@/lib/core/model/state";
import { countWaitingReviews } from "../reviews/waiting";
import type { Caller } from "@/lib/runtime/caller";

/** Who is looking, and which parts of the console are of use to them. The services decide again on every request. */
export async function describeViewer(caller: Caller) {
  const { runtime, state, user, now } = caller;
  const manageUsers = may.manageUsers(caller);
  return {
    name: user.name,
    isAdmin: user.admin,
    admin: state.admin.name,
    generation: state.generation,
    mode: runtime.backend.mode,
    consoleAccount: manageUsers ? state.consoleAccount : null,
    may: { manageUsers, manageRoles: may.manageRoles(caller), grant: mayGrantSomething(caller) },
    roles: sortedNames(rolesOf(user, now)),
    ownedRoles: sortedNames(state.ownedBy(user)),
    // Only to the administrator: to anyone else it would be a way in.
    defaultPassword: user.admin && (await runtime.backend.adminHasDefaultPassword()),
    waitingReviews: await countWaitingReviews(caller),
    passwordMinLength: runtime.settings.GRANTREE_PASSWORD_MIN_LENGTH,
  };
}

export type Viewer = Awaited<ReturnType<typeof describeViewer>>;

function hasGrants(state: State): boolean {
  for (const grants of state.grantsByPath()) {
    for (const { holder } of grants) if (!isConsoleAccount(state, holder)) return true;
  }
  return false;
}

/** How far a new installation has got. The console's own account, and what it holds, are nobody's first step. */
export async function firstSteps(caller: Caller) {
  const { runtime, state } = caller;
  requireAdmin(caller);
  const hasOwnAccount = state.consoleAccount !== null && state.consoleAccount !== state.admin.name;
  return {
    password: !(await runtime.backend.adminHasDefaultPassword()),
    user: state.users.size > (hasOwnAccount ? 2 : 1),
    role: state.roles.size > 0,
    grant: hasGrants(state),
  };
}
