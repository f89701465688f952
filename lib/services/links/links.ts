import { z } from "zod";
import { may } from "@/lib/core/rules/authority";
import { LIMITS } from "@/lib/core/model/limits";
import { refuse, requireMayIssueLink } from "@/lib/core/rules/password-link";
import { plan } from "@/lib/core/plan/plan";
import { attempt, unwrap } from "@/lib/core/model/refusal";
import type { User } from "@/lib/core/model/holders";
import type { State } from "@/lib/core/model/state";
import { HOUR, shortIsoTime } from "@/lib/core/model/time";
import { toCsv } from "@/lib/formats/csv";
import { findFactor } from "@/lib/store/factors";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { findLink, replaceLinks } from "@/lib/store/links";
import { requireCode } from "../account/admit";
import { execute } from "../changes/execute";
import { requireGoodPassword } from "../changes/password-policy";
import { writeAs } from "../changes/refusals";
import { relayOf } from "../notifications/channels";
import { notify } from "../notifications/notify";
import { refuse as refuseToNotify } from "../notifications/status";
import { nameInput } from "@/lib/runtime/input";
import type { Runtime } from "@/lib/runtime/runtime";
import { callerAs, entryBy, type Caller, type Client } from "@/lib/runtime/caller";
import { digest, newToken } from "@/lib/runtime/secrets";

const LIFE_MS = 72 * HOUR;
const PAGE = "/set-password";

export const linksInput = z.object({
  users: z.array(nameInput).min(1).max(LIMITS.commandsPerRequest),
  mail: z
    .boolean()
    .default(false)
    .describe("Mail each link to its user. It is returned only for those who have no address"),
});

export interface Links {
  readonly links: { readonly user: string; readonly url: string }[];
  /** The users whose link goes to them by mail, and to nobody else. */
  readonly mailed: string[];
  readonly expiresAt: number;
}

/** A link for each user, or for none. The token is in the fragment, which browsers send to no server and in no referrer. */
export function issueLinks(
  asking: Caller,
  users: readonly string[],
  site: string,
  origin: Origin,
  mail = false,
): Promise<Links> {
  const asked = { event: "linkIssued", origin, subjects: users.map((user) => ({ user })) } as const;
  return writeAs(asking, asked, async ({ tx, state, record }, caller) => {
    may.manageUsers.require(caller);
    if (mail && !relayOf(caller.runtime.settings)) throw refuseToNotify("notSetUp");
    const expiresAt = caller.now + LIFE_MS;
    const issued = [...new Set(users)].map((user) => {
      requireMayIssueLink(caller, user);
      const holder = state.requireUser(user);
      return {
        user,
        holder,
        userId: holder.id,
        token: newToken(),
        isMailed: mail && holder.attributes.email !== undefined,
      };
    });
    const common = { issuerId: caller.user.id, expiresAt: new Date(expiresAt) };
    await replaceLinks(
      tx,
      issued.map(({ userId, token }) => ({ ...common, userId, tokenHash: digest(token) })),
    );
    await record(
      entryBy(caller, "linkIssued", origin),
      issued.map(({ user }) => itemAbout(state, { user })),
    );
    const [mailed, shown] = [issued.filter(({ isMailed }) => isMailed), issued.filter(({ isMailed }) => !isMailed)];
    const news = { type: "password.link", time: expiresAt, page: PAGE } as const;
    await notify(
      caller.runtime,
      { tx, state },
      mailed.map(({ user, holder }) => ({ ...news, to: [holder], values: { user } })),
    );
    const links = shown.map(({ user, token }) => ({ user, url: `${site}${PAGE}#${token}` }));
    return { links, mailed: mailed.map(({ user }) => user), expiresAt };
  });
}

/** For a mail merge. */
export const linksAsCsv = ({ links, expiresAt }: Links): string =>
  toCsv([["user", "link", "expires"], ...links.map(({ user, url }) => [user, url, shortIsoTime(expiresAt)])]);

/** Whose link this is. A dead one is refused in the same words whatever it died of. */
export async function requireLinkHolder({ store, clock }: Runtime, state: State, tokenHash: string): Promise<User> {
  const link = await findLink(store.read, tokenHash);
  const [user, issuer] = [link?.userId, link?.issuerId].map((id) => state.usersById.get(id ?? -1));
  const now = clock();
  if (!link || !user || !issuer || link.expiresAt.getTime() <= now) throw refuse("deadLink");
  if (!attempt(() => requireMayIssueLink({ state, user: issuer, now }, user.name)).ok) throw refuse("deadLink");
  return user;
}

export interface OpenLink {
  readonly user: string;
  readonly fullName: string | undefined;
  readonly minLength: number;
  readonly needsCode: boolean;
  readonly hasProvider: boolean;
}

export async function describeLink(runtime: Runtime, token: string): Promise<OpenLink> {
  const { store, ledger, settings } = runtime;
  const { id, name, attributes } = await requireLinkHolder(runtime, await ledger.current(), digest(token));
  return {
    user: name,
    fullName: attributes.fullName,
    minLength: settings.GRANTREE_PASSWORD_MIN_LENGTH,
    needsCode: (await findFactor(store.read, id)) !== null,
    hasProvider: settings.GRANTREE_OIDC_ISSUER !== undefined,
  };
}

/** Sets the password of a link's holder, which deletes the link. A second factor is asked for, and stays on. */
export async function redeemLink(
  runtime: Runtime,
  { token, password, code }: { token: string; password: string; code?: string | undefined },
  { address }: Client,
): Promise<void> {
  const state = await runtime.ledger.current();
  const user = await requireLinkHolder(runtime, state, digest(token));
  // First, so that a password which will not do costs no code.
  await requireGoodPassword(runtime.settings, password);
  await requireCode({ runtime, client: { address }, origin: "link" }, user, code);
  const commands = [{ type: "setPassword", user: user.name, password }] as const;
  await execute(callerAs(runtime, state, user, address), {
    commands,
    origin: "link",
    // Looked up again while other writers wait, so that of two uses at once only one gets through.
    draft: async (actor) => {
      await requireLinkHolder(runtime, actor.state, digest(token));
      return unwrap(plan(actor, commands));
    },
  });
}
