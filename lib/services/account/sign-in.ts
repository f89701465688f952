import { unwrap, type Result } from "@/lib/core/model/refusal";
import type { Origin } from "@/lib/store/journal";
import { deleteSessions } from "@/lib/store/sessions";
import { execute } from "../changes/execute";
import { recordRefusal, type Attempt } from "../changes/refusals";
import { firstRead } from "@/lib/runtime/health";
import { refuse } from "@/lib/runtime/reasons";
import type { Runtime } from "@/lib/runtime/runtime";
import type { Caller, Client } from "@/lib/runtime/caller";
import { admit, turnAway, type Entered, type Visit } from "./admit";
import { guessFrom } from "./guessing";
import { findPending } from "./pending";
import { refuse as refuseFactor } from "./reasons";

interface Credentials {
  readonly user: string;
  readonly password: string;
  readonly code?: string | undefined;
}

/** Refuses with 801, the same for a wrong password and an unknown name. A code is looked at only after a right one. */
export function enterByPassword(visit: Visit, given: Credentials, mayHold: boolean): Promise<Entered> {
  const { ledger, backend } = visit.runtime;
  return guessFrom(visit.runtime, given.user, visit.client, async (settle) => {
    const changesBefore =
      (await firstRead(visit.runtime, ledger.current())).users.get(given.user)?.passwordChanges ?? 0;
    const verified = await backend.verifyPassword(given.user, given.password);
    const outcome = await ledger.write(async (transaction): Promise<Result<Entered>> => {
      const user = transaction.state.users.get(given.user);
      const isCurrent = user !== undefined && user.id === verified?.id && user.passwordChanges === changesBefore;
      // Someone may have set a suspended user's password on the server.
      const right = isCurrent && !user.attributes.suspended;
      await settle(transaction.tx, right);
      return right
        ? admit(transaction, visit, user, { code: given.code, mayHold })
        : turnAway(transaction, visit, user, refuse("wrongPassword").refusal);
    });
    return unwrap(outcome);
  });
}

function tokenOf(entered: Entered): string {
  if ("token" in entered) return entered.token;
  throw new Error("A sign-in was held that could not be");
}

/** Signs in in one step, and returns the token. */
export const signIn = async (
  runtime: Runtime,
  given: Credentials & Pick<Visit, "replaces">,
  client: Client,
  origin: Origin,
): Promise<string> =>
  tokenOf(await enterByPassword({ runtime, client, origin, replaces: given.replaces }, given, false));

/** The second step of a sign-in that was held for its code. It can be tried again until a code is right. */
export async function enterByCode(visit: Omit<Visit, "origin">, secret: string, code: string): Promise<Entered> {
  const { ledger, store, clock } = visit.runtime;
  const lapsed = refuseFactor("pendingLapsed");
  // First without the lock, which a stranger must not be able to take.
  if (!(await findPending(store.read, await ledger.current(), secret, clock()))) throw lapsed;
  const outcome = await ledger.write(async (transaction) => {
    const pending = await findPending(transaction.tx, transaction.state, secret, clock());
    if (!pending || pending.linking) throw lapsed;
    const { id, user, origin, provedAt } = pending;
    const entered = await admit(transaction, { ...visit, origin }, user, { code, provedAt });
    if (entered.ok) await deleteSessions(transaction.tx, [id]);
    return entered;
  });
  return unwrap(outcome);
}

/** Throws unless this is the caller's own password. Wrong ones count as those of a sign-in do. */
export async function requireOwnPassword(caller: Caller, password: string, asked: Attempt): Promise<void> {
  const { runtime, user, address } = caller;
  const right = await guessFrom(runtime, user.name, { address }, async (settle) => {
    const isRight = (await runtime.backend.verifyPassword(user.name, password))?.id === user.id;
    await runtime.store.write((tx) => settle(tx, isRight));
    return isRight;
  });
  if (right) return;
  const wrong = refuse("wrongCurrentPassword", {}, { field: "currentPassword" });
  await recordRefusal(caller, asked, wrong.refusal);
  throw wrong;
}

/** Sets a password, one's own or another's, for a caller who gives their own current one. */
export async function changePassword(
  caller: Caller,
  given: { user: string; password: string; currentPassword: string },
): Promise<void> {
  const { user, password, currentPassword } = given;
  const proposal = { commands: [{ type: "setPassword", user, password }], origin: "page", currentPassword } as const;
  await requireOwnPassword(caller, currentPassword, proposal);
  await execute(caller, proposal);
}
