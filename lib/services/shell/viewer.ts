import { sortedNames } from "@/lib/core/model/holders";
import { isAuditor, may, mayGrantSomething } from "@/lib/core/rules/authority";
import { relayOf } from "../notifications/channels";
import { requestsAwaiting } from "../requests/lists";
import { reviewsAwaiting } from "../reviews/waiting";
import type { Caller } from "@/lib/runtime/caller";

/** Who is looking, and which parts of the console are of use to them. The services decide again on every request. */
export async function describeViewer(caller: Caller) {
  const { runtime, state, user } = caller;
  const [listUsers, listRoles] = [may.listUsers(caller), may.listRoles(caller)];
  return {
    name: user.name,
    fullName: user.attributes.fullName ?? null,
    isAdmin: user.admin,
    admin: state.admin.name,
    generation: state.generation,
    mode: runtime.backend.mode,
    consoleAccount: listUsers ? state.consoleAccount : null,
    isAuditor: isAuditor(caller),
    may: {
      listUsers,
      listRoles,
      manageUsers: may.manageUsers(caller),
      manageRoles: may.manageRoles(caller),
      grant: mayGrantSomething(caller),
    },
    ownedRoles: sortedNames(state.ownedBy(user)),
    // Only to the administrator: to anyone else it would be a way in.
    defaultPassword: user.admin && (await runtime.backend.adminHasDefaultPassword()),
    waitingReviews: (await reviewsAwaiting(caller)).length,
    waitingRequests: (await requestsAwaiting(caller)).length,
    sendsMail: relayOf(runtime.settings) !== undefined,
    passwordMinLength: runtime.settings.GRANTREE_PASSWORD_MIN_LENGTH,
  };
}

export type Viewer = Awaited<ReturnType<typeof describeViewer>>;
