import { isConsoleAccount, may, requireMayEndSignIns, type Actor } from "./authority";
import { defineRefusals } from "../model/refusal";

const refuse = defineRefusals("account", { adminFactor: 803, ownFactor: 803, unlinkable: 803 });

/** What a service's token is good for. Each includes those before it. */
export const SCOPES = ["check", "read", "change"] as const;
export type TokenScope = (typeof SCOPES)[number];

/** Whether a token of one scope may do what needs another. A scope that this release does not know gives nothing. */
export function reaches(held: string, needed: TokenScope): boolean {
  const from = SCOPES.indexOf(needed);
  return from >= 0 && SCOPES.slice(from).some((scope) => scope === held);
}

/** Whether the operator's setting asks a second factor of this user. SECURITY includes both privileges. */
export const mustHaveFactor = (actor: Actor, who: "nobody" | "admins" | "everyone"): boolean =>
  who === "everyone" || (who === "admins" && may.manageUsersOrRoles(actor));

/** Not one's own, or a stolen sign-in could shed the factor that guards it. */
export function requireMayClearFactor(actor: Actor, user: string): void {
  may.manageUsers.require(actor);
  if (user === actor.state.admin.name) throw refuse("adminFactor", { admin: user });
  if (user === actor.user.name) throw refuse("ownFactor");
}

/** Whoever may end a user's sign-ins may see how that user signs in, and take their identity away. */
export const requireMaySeeWaysIn = requireMayEndSignIns;

/** Whoever runs the provider can be anyone there, and must not become the administrator or the console by it. */
export function requireMayHaveIdentity({ state, user }: Pick<Actor, "state" | "user">): void {
  if (user.admin || isConsoleAccount(state, { kind: "user", name: user.name })) {
    throw refuse("unlinkable", { user: user.name });
  }
}
