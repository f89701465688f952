import { z } from "zod";
import { may, requireMayEndSignIns } from "@/lib/core/rules/authority";
import { SCOPES, type TokenScope } from "@/lib/core/rules/sign-in";
import { attempt, defineRefusals } from "@/lib/core/model/refusal";
import { DAY } from "@/lib/core/model/time";
import { findFactor } from "@/lib/store/factors";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { deleteSessions, listServiceTokens } from "@/lib/store/sessions";
import { hasLapsed, lacksFactor, requireAdmitted } from "@/lib/runtime/admission";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import { issueToken } from "../account/admit";
import { announce } from "../account/announce";
import { requireRecentSignIn } from "../changes/password-policy";
import { writeAs } from "../changes/refusals";

const NAME_LENGTH = 64;
const DAYS = { usual: 90, most: 3660 };

const refuse = defineRefusals("tokens", { serviceName: 303, noSuchToken: 404 });

export const issueInput = z.object({
  service: z.string().trim().describe("What the token is for"),
  scope: z.enum(SCOPES).default("check"),
  days: z
    .int()
    .min(1)
    .max(DAYS.most)
    .optional()
    .describe(`How long it works. Without it a \`check\` token never ends, and the others after ${DAYS.usual} days`),
});
export const revokeInput = z.object({ id: z.uuid() });

/** Everyone's tokens for services, newest first. A token itself is never stored, so it is not among the fields. */
export async function serviceTokens(caller: Caller) {
  const { runtime, state, now } = caller;
  const { store, settings } = runtime;
  may.manageUsers.require(caller);
  return (await listServiceTokens(store.read)).flatMap((token) => {
    const { id, service, scope, userId, createdAt, lastSeenAt, expiresAt } = token;
    const user = state.usersById.get(userId);
    if (!user) return [];
    const issuer = { state, user, now };
    const works = attempt(() => requireAdmitted(issuer, settings, token, "check")).ok;
    const cause: "expired" | "factor" | "right" = hasLapsed(settings, token, now)
      ? "expired"
      : lacksFactor(issuer, settings, token)
        ? "factor"
        : "right";
    return {
      id,
      service: service ?? "",
      scope: scope ?? "check",
      issuer: user.name,
      createdAt: createdAt.getTime(),
      lastSeenAt: lastSeenAt.getTime(),
      lastUsedAt: lastSeenAt > createdAt ? lastSeenAt.getTime() : null,
      expiresAt: expiresAt?.getTime() ?? null,
      works,
      stoppedBy: works ? null : cause,
      mayRevoke: attempt(() => requireMayEndSignIns(caller, user.name)).ok,
    };
  });
}

/** A token that acts with its issuer's rights of the moment, as far as its scope goes. */
export async function issueServiceToken(
  asking: Caller,
  service: string,
  origin: Origin,
  { scope = "check", days }: { scope?: TokenScope; days?: number | undefined } = {},
): Promise<{ token: string; expiresAt: number | null }> {
  if (scope !== "check") requireRecentSignIn(asking, "confirmFirst");
  const asked = { event: "tokenIssued", origin, subjects: [{ user: asking.user.name }] } as const;
  return writeAs(asking, asked, async (transaction, caller) => {
    const { tx } = transaction;
    may.manageUsers.require(caller);
    if (service === "" || service.length > NAME_LENGTH || /[\p{Cc}\p{Cs}]/u.test(service)) {
      throw refuse("serviceName", { limit: NAME_LENGTH }, { field: "name" });
    }
    await announce(transaction, caller, caller.user, { ...asked, about: { service, scope } });
    const expiresAt = days === undefined && scope === "check" ? null : caller.now + (days ?? DAYS.usual) * DAY;
    const factor = (await findFactor(tx, caller.user.id))
      ? "app"
      : caller.session?.factor === "provider"
        ? "provider"
        : null;
    const kind = { service, scope, factor, expiresAt: expiresAt === null ? null : new Date(expiresAt) };
    return { token: await issueToken(tx, caller, kind), expiresAt };
  });
}

/** As with sign-ins, only the administrator ends the administrator's. */
export function revokeServiceToken(asking: Caller, id: string, origin: Origin): Promise<void> {
  const asked = { event: "tokenRevoked", origin, subjects: [{ user: asking.user.name }] } as const;
  return writeAs(asking, asked, async ({ tx, state, record }, caller) => {
    may.manageUsers.require(caller);
    const token = (await listServiceTokens(tx)).find((each) => each.id === id);
    const issuer = token && state.usersById.get(token.userId);
    if (!token || !issuer) throw refuse("noSuchToken");
    requireMayEndSignIns(caller, issuer.name);
    await deleteSessions(tx, [id]);
    const entry = entryBy(caller, "tokenRevoked", origin, { about: { service: token.service ?? "" } });
    await record(entry, [itemAbout(state, { user: issuer.name })]);
  });
}
