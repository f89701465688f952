import { rolesOf, sortedNames } from "@/lib/core/model/holders";
import { may, mayGrantSomething } from "@/lib/core/rules/authority";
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
