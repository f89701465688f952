import { may, type Actor } from "@/lib/core/rules/authority";
import { mustHaveFactor, reaches, type TokenScope } from "@/lib/core/rules/sign-in";
import { HOUR, MINUTE } from "@/lib/core/model/time";
import type { ActiveSession } from "@/lib/store/sessions";
import { refuse } from "./reasons";
import type { Settings } from "./settings";

/** Whom a way in admits besides a whole sign-in: tokens from this scope up, or someone who has yet to enrol a factor. */
export type Admits = TokenScope | "enrolling";

/** Sign-ins made, or last seen, before these times have lapsed. */
export const lapseTimes = (settings: Settings, now: number): { createdAt: number; lastSeenAt: number } => ({
  createdAt: now - settings.GRANTREE_SESSION_HOURS * HOUR,
  lastSeenAt: now - settings.GRANTREE_SESSION_IDLE_MINUTES * MINUTE,
});

export function hasLapsed(settings: Settings, session: ActiveSession, now: number): boolean {
  if (session.service !== null) return session.expiresAt !== null && session.expiresAt.getTime() <= now;
  const limit = lapseTimes(settings, now);
  return session.createdAt.getTime() <= limit.createdAt || session.lastSeenAt.getTime() <= limit.lastSeenAt;
}

/** Undefined for a person's sign-in, and for a call with no token behind it. */
export const tokenScopeOf = (session: ActiveSession | undefined): string | undefined =>
  session && session.service !== null ? (session.scope ?? "check") : undefined;

/** Routes that both read and change admit a `read` token, so this is where it is stopped. */
export function requireMayChange(session: ActiveSession | undefined): void {
  const scope = tokenScopeOf(session);
  if (scope !== undefined && !reaches(scope, "change")) throw refuse("tokenScope", { scope });
}

export const hasFactor = (settings: Settings, session: ActiveSession | undefined): boolean =>
  session?.factor === "app" || (session?.factor === "provider" && settings.GRANTREE_OIDC_TRUST_FACTOR);

/** Asked on every request, so that someone who has just been made an admin is stopped at once. */
export const lacksFactor = (actor: Actor, settings: Settings, session: ActiveSession | undefined): boolean =>
  !hasFactor(settings, session) && mustHaveFactor(actor, settings.GRANTREE_SECOND_FACTOR);

/** The one decision whether a stored sign-in or token may pass, for every page, view, action and route. */
export function requireAdmitted(actor: Actor, settings: Settings, session: ActiveSession, admits?: Admits): void {
  const scope = tokenScopeOf(session);
  if (hasLapsed(settings, session, actor.now) || actor.user.attributes.suspended) throw refuse("notSignedIn");
  if (scope === undefined) {
    if (admits !== "enrolling" && lacksFactor(actor, settings, session)) throw refuse("factorRequired");
    return;
  }
  if (scope === "check" && !may.manageUsers(actor)) throw refuse("notSignedIn");
  if (admits === undefined || admits === "enrolling" || !reaches(scope, admits)) {
    throw scope === "check" ? refuse("serviceToken") : refuse("tokenScope", { scope });
  }
  if (lacksFactor(actor, settings, session)) throw refuse("issuerLacksFactor");
}
