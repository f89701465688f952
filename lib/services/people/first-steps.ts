import type { State } from "@/lib/core/model/state";
import { isConsoleAccount, requireAdmin } from "@/lib/core/rules/authority";
import type { Caller } from "@/lib/runtime/caller";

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
