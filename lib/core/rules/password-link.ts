import { may, requireMaySetPassword, requireNotSuspended, type Actor } from "./authority";
import { defineRefusals } from "../model/refusal";

export const refuse = defineRefusals("links", { ownLink: 803, adminLink: 803, deadLink: 410 });

/** Asked when a link is issued, and again of its issuer when it is used. */
export function requireMayIssueLink(actor: Actor, user: string): void {
  may.manageUsers.require(actor);
  if (user === actor.state.admin.name) throw refuse("adminLink", { admin: user });
  if (user === actor.user.name) throw refuse("ownLink");
  requireMaySetPassword(actor, user);
  requireNotSuspended(actor.state.requireUser(user));
}
