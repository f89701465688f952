import { randomUUID } from "node:crypto";
import type { User } from "@/lib/core/model/holders";
import { unwrap, type Refusal, type Result } from "@/lib/core/model/refusal";
import { requireNotSuspended } from "@/lib/core/rules/authority";
import { findFactor } from "@/lib/store/factors";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { deleteSignIn, insertSession, type NewSession } from "@/lib/store/sessions";
import type { Db } from "@/lib/store/store";
import { callerAs, entryBy, type Caller, type Client } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest, newToken } from "@/lib/runtime/secrets";
import { spendCode, type Proof } from "./codes";
import { mayRecordFailure, noteUsualPlaces } from "./guessing";
import { holdSignIn } from "./pending";
import { refuse } from "./reasons";

/** Someone who is trying to sign in, and by which way. */
export interface Visit {
  readonly runtime: Runtime;
  readonly client: Client;
  readonly origin: Origin;
  /** The token that a browser is about to forget, and so could never sign out. */
  readonly replaces?: string | undefined;
}

/** A sign-in, or the secret with which to go on once the code is given. */
export type Entered = { readonly token: string } | { readonly pending: string };

/** Stores a new token for the caller and returns it. With `service`, it is a token for that service rather than a sign-in. */
export async function issueToken(
  tx: Db,
  { user, now, address }: Caller,
  kind: Pick<NewSession, "agent" | "service" | "scope" | "expiresAt" | "factor" | "provedAt">,
): Promise<string> {
  const token = newToken();
  await insertSession(tx, {
    ...kind,
    id: randomUUID(),
    tokenHash: digest(token),
    userId: user.id,
    createdAt: new Date(now),
    lastSeenAt: new Date(now),
    address,
    agent: kind.agent?.slice(0, 300) ?? null,
  });
  return token;
}

/** Puts a refused sign-in into history. An unknown name is not recorded: it may be a password typed into the wrong field. */
export async function turnAway(
  { tx, state, record }: Transaction,
  { runtime, client, origin }: Visit,
  user: User | undefined,
  refusal: Refusal,
  proof?: "code" | "identity",
): Promise<Result<never>> {
  const [at, { address }] = [runtime.clock(), client];
  const detail = { refusal, about: proof && { proof } };
  const entry = { at, event: "signIn", origin, outcome: "refused", actor: null, address, detail } as const;
  // Wrong codes are few, and mean that someone has the password, so no flood may hide them.
  if (proof === "code" || (await mayRecordFailure(tx, at))) {
    await record(entry, user ? [itemAbout(state, { user: user.name })] : []);
  } else runtime.log.warn({ user: user?.name, address }, "a sign-in was refused, and left out of history");
  return { ok: false, refusal };
}

/** What the user's code proved, or undefined if they have no second factor. */
async function checkCode(
  transaction: Transaction,
  visit: Visit,
  user: User,
  code: string | undefined,
): Promise<Result<Proof | undefined>> {
  const factor = await findFactor(transaction.tx, user.id);
  if (!factor) return { ok: true, value: undefined };
  if (!code) return { ok: false, refusal: refuse("codeNeeded", {}, { field: "code" }).refusal };
  const spent = await spendCode(transaction.tx, visit.runtime, factor, code);
  return spent.ok || spent.refusal.code === 429 ? spent : turnAway(transaction, visit, user, spent.refusal, "code");
}

/** `checkCode` in a transaction of its own. It throws the refusal. */
export const requireCode = async (visit: Visit, user: User, code: string | undefined): Promise<Proof | undefined> =>
  unwrap(await visit.runtime.ledger.write((transaction) => checkCode(transaction, visit, user, code)));

interface Given {
  readonly code?: string | undefined;
  /** A missing code holds the sign-in for a second step, in place of refusing it. */
  readonly mayHold?: boolean;
  /** The second factor that has been shown already. */
  readonly factor?: string | null;
  readonly provedAt?: number | undefined;
}

/** The last step of every way in, for a user who has shown a password or an identity. */
export async function admit(
  transaction: Transaction,
  visit: Visit,
  user: User,
  given: Given,
): Promise<Result<Entered>> {
  const [{ tx, state, record }, { runtime, client, origin, replaces }] = [transaction, visit];
  const { code, factor, provedAt } = given;
  requireNotSuspended(user);
  const caller = callerAs(runtime, state, user, client.address);
  const proof = factor ? ({ ok: true, value: undefined } as const) : await checkCode(transaction, visit, user, code);
  if (!proof.ok) {
    if (code || !given.mayHold) return proof;
    return { ok: true, value: { pending: await holdSignIn(tx, caller, { origin, provedAt }) } };
  }
  const detail = proof.value && { about: { proof: proof.value } };
  await record(entryBy(caller, "signIn", origin, detail), [itemAbout(state, { user: user.name })]);
  await noteUsualPlaces(tx, caller, client);
  if (replaces) await deleteSignIn(tx, digest(replaces));
  const token = await issueToken(tx, caller, {
    agent: client.agent,
    factor: proof.value ? "app" : factor,
    provedAt: provedAt === undefined ? null : new Date(provedAt),
  });
  return { ok: true, value: { token } };
}
