import { z } from "zod";
import { may, requireMayEndSignIns } from "@/lib/core/rules/authority";
import { attempt, defineRefusals } from "@/lib/core/model/refusal";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { deleteSessions, listServiceTokens } from "@/lib/store/sessions";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import { issueToken } from "../account/sign-in";
import { writeAs } from "../changes/refusals";

const NAME_LENGTH = 64;

const refuse = defineRefusals("tokens", { serviceName: 303, noSuchToken: 404 });

export const issueInput = z.object({ service: z.string().trim().describe("What the token is for") });
export const revokeInput = z.object({ id: z.uuid() });

/** Everyone's tokens for services, newest first. A token itself is never stored, so it is not among the fields. */
export async function serviceTokens(caller: Caller) {
  const { runtime, state, now } = caller;
  may.manageUsers.require(caller);
  return (await listServiceTokens(runtime.store.read)).flatMap(({ id, service, userId, createdAt, lastSeenAt }) => {
    const user = state.usersById.get(userId);
    if (!user) return [];
    return {
      id,
      service: service ?? "",
      issuer: user.name,
      createdAt: createdAt.getTime(),
      lastSeenAt: lastSeenAt.getTime(),
      works: may.manageUsers({ state, user, now }),
      mayRevoke: attempt(() => requireMayEndSignIns(caller, user.name)).ok,
    };
  });
}

/** A token that is good for `check` alone, and only while its issuer holds MANAGE_USER. */
export function issueServiceToken(asking: Caller, service: string, origin: Origin): Promise<{ token: string }> {
  const asked = { event: "tokenIssued", origin, subjects: [{ user: asking.user.name }] } as const;
  return writeAs(asking, asked, async ({ tx, state, record }, caller) => {
    may.manageUsers.require(caller);
    if (service === "" || service.length > NAME_LENGTH || /[\p{Cc}\p{Cs}]/u.test(service)) {
      throw refuse("serviceName", { limit: NAME_LENGTH }, { field: "name" });
    }
    const entry = entryBy(caller, "tokenIssued", origin, { about: { service } });
    await record(entry, [itemAbout(state, { user: caller.user.name })]);
    return { token: await issueToken(tx, caller, { service }) };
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
