import type { User } from "@/lib/core/model/holders";
import { attempt, unwrap, type Result } from "@/lib/core/model/refusal";
import { requireMayHaveIdentity, requireMaySeeWaysIn } from "@/lib/core/rules/sign-in";
import type { Vouched } from "@/lib/oidc/provider";
import { deleteIdentity, findIdentity, findIdentityOf, saveIdentity } from "@/lib/store/identities";
import type { Origin } from "@/lib/store/journal";
import { deleteLink } from "@/lib/store/links";
import { deleteSessions, deleteSignIns, findSessionBy } from "@/lib/store/sessions";
import { callerAs, type Caller, type Client } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";
import { admit, requireCode, turnAway, type Entered, type Visit } from "../account/admit";
import { announce } from "../account/announce";
import { requireFreshProof } from "../account/factors";
import { findPending, holdSignIn, type Linking } from "../account/pending";
import { writeAs } from "../changes/refusals";
import { requireLinkHolder } from "../links/links";
import { arrive, depart, type Departure } from "./flow";
import { refuse } from "./reasons";

async function hold(caller: Caller, { url, secret }: Departure, origin: Origin, linking: Linking): Promise<Departure> {
  await caller.runtime.store.write((tx) => holdSignIn(tx, caller, { origin, linking }, secret));
  return { url, secret };
}

/** Sends someone who is signed in to the provider, to link whoever they prove to be there. */
export async function beginLinking(caller: Caller, site: string): Promise<Departure> {
  requireMayHaveIdentity(caller);
  await requireFreshProof(caller.runtime.store.read, caller);
  return hold(caller, await depart(caller.runtime, site, true), "page", { sessionId: caller.session?.id ?? "" });
}

/** The same for the holder of a password link, which is used up only when they are back. */
export async function beginLinkingByLink(
  runtime: Runtime,
  { token, code }: { token: string; code?: string | undefined },
  client: Client,
  site: string,
): Promise<Departure> {
  const [state, linkHash] = [await runtime.ledger.current(), digest(token)];
  const caller = callerAs(runtime, state, await requireLinkHolder(runtime, state, linkHash), client.address);
  requireMayHaveIdentity(caller);
  const departure = await depart(runtime, site, true);
  const proof = await requireCode({ runtime, client, origin: "link" }, caller.user, code);
  return hold(caller, departure, "link", { linkHash, gaveCode: proof !== undefined });
}

async function link(transaction: Transaction, caller: Caller, linking: Linking, vouched: Vouched): Promise<void> {
  const [{ tx, state }, { runtime, user, now }, { issuer, subject, label }] = [transaction, caller, vouched];
  if ("linkHash" in linking) {
    await requireLinkHolder(runtime, state, linking.linkHash);
    await deleteLink(tx, user.id);
  } else if (!(await findSessionBy(tx, { id: linking.sessionId }))) throw refuse("lapsed");
  if (((await findIdentity(tx, vouched))?.userId ?? user.id) !== user.id) throw refuse("taken");
  // Whoever came in by an identity that is now replaced must not stay.
  const own = "sessionId" in linking ? linking.sessionId : undefined;
  if (await findIdentityOf(tx, user.id)) await deleteSignIns(tx, { userId: user.id }, own);
  await saveIdentity(tx, { userId: user.id, issuer, subject, label, linkedAt: new Date(now) });
  await announce(transaction, caller, user, { event: "identityLinked", origin: own ? "page" : "link" });
}

function admitVouched(
  transaction: Transaction,
  visit: Visit,
  user: User,
  { acr, provedAt = 0 }: Vouched,
  gaveCode = false,
): Promise<Result<Entered>> {
  const { settings, clock } = visit.runtime;
  const isTrusted = settings.GRANTREE_OIDC_TRUST_FACTOR && (settings.GRANTREE_OIDC_ACR ?? acr) === acr;
  const factor = gaveCode ? "app" : isTrusted ? "provider" : null;
  // Being waved through on an old session at the provider is no recent sign-in.
  return admit(transaction, visit, user, { factor, mayHold: true, provedAt: Math.min(provedAt, clock()) });
}

/** For a browser that is back from the provider. Undefined if it has linked an identity, and was signed in all along. */
export async function returnFromProvider(
  given: Omit<Visit, "origin">,
  { site, secret, query }: { site: string; secret: string; query: string },
): Promise<Entered | undefined> {
  const [{ runtime, client }, visit] = [given, { ...given, origin: "sso" } as const];
  const vouched = await arrive(runtime, site, secret, query);
  const known = (await runtime.ledger.current()).usersById.get(
    (await findIdentity(runtime.store.read, vouched))?.userId ?? -1,
  );
  // No password goes to the server, so nothing else would show that the user has just been dropped there.
  if (known) await runtime.backend.refreshUser(known.name);
  const outcome = await runtime.ledger.write(async (transaction): Promise<Result<Entered | undefined>> => {
    const { tx, state } = transaction;
    const pending = await findPending(tx, state, secret, runtime.clock());
    if (pending?.linking) {
      const { id, user, linking } = pending;
      await deleteSessions(tx, [id]);
      await link(transaction, callerAs(runtime, state, user, client.address), linking, vouched);
      if ("sessionId" in linking) return { ok: true, value: undefined };
      return admitVouched(transaction, visit, user, vouched, linking.gaveCode);
    }
    const user = state.usersById.get((await findIdentity(tx, vouched))?.userId ?? -1);
    return user && !user.attributes.suspended && attempt(() => requireMayHaveIdentity({ state, user })).ok
      ? admitVouched(transaction, visit, user, vouched)
      : turnAway(transaction, visit, user, refuse("notLinked").refusal, "identity");
  });
  return unwrap(outcome);
}

/** One's own, or with MANAGE_USER another's. Their sign-ins end, except the caller's own. */
export async function unlinkIdentity(asking: Caller, name: string, origin: Origin): Promise<void> {
  await requireFreshProof(asking.runtime.store.read, asking);
  const asked = { event: "identityUnlinked", origin, subjects: [{ user: name }] } as const;
  await writeAs(asking, asked, async (transaction, caller) => {
    requireMaySeeWaysIn(caller, name);
    const [{ tx }, user] = [transaction, caller.state.requireUser(name)];
    if (!(await findIdentityOf(tx, user.id))) throw refuse("noIdentity");
    await deleteIdentity(tx, user.id);
    await deleteSignIns(tx, { userId: user.id }, caller.session?.id);
    await announce(transaction, caller, user, asked);
  });
}
