import { randomUUID } from "node:crypto";
import { itemAbout } from "@/lib/store/items";
import type { NewEntry, Origin } from "@/lib/store/journal";
import { deleteSignIn, insertSession, type NewSession } from "@/lib/store/sessions";
import type { Db } from "@/lib/store/store";
import { execute } from "../changes/execute";
import { recordRefusal } from "../changes/refusals";
import { refuse } from "@/lib/runtime/reasons";
import type { Runtime } from "@/lib/runtime/runtime";
import { callerAs, entryBy, type Caller, type Client } from "@/lib/runtime/caller";
import { throttled } from "./throttle";
import { digest, newToken } from "@/lib/runtime/secrets";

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

/**
 * Returns a new token, or refuses with 801, the same for a wrong password and an unknown name.
 * `replaces` is the token that a browser is about to forget, and so could never sign out.
 */
export function signIn(
  runtime: Runtime,
  given: { user: string; password: string; replaces?: string | undefined },
  client: Client,
  origin: Origin,
): Promise<string> {
  const { ledger, backend, clock } = runtime;
  return throttled(runtime, given.user, client.address, async (settle) => {
    const changesBefore = (await ledger.current()).users.get(given.user)?.passwordChanges ?? 0;
    const verified = await backend.verifyPassword(given.user, given.password);
    const wrong = refuse("wrongPassword");
    const token = await ledger.write(async ({ tx, state, record }) => {
      const user = state.users.get(given.user);
      const right = user !== undefined && user.id === verified?.id && user.passwordChanges === changesBefore;
      // An unknown name is not recorded: it may be a password typed into the wrong field.
      const items = user ? [itemAbout(state, { user: user.name })] : [];
      await settle(tx, right);
      if (!right) {
        const entry: NewEntry = {
          at: clock(),
          event: "signIn",
          origin,
          outcome: "refused",
          actor: null,
          address: client.address,
        };
        await record({ ...entry, detail: { refusal: wrong.refusal } }, items);
        return undefined;
      }
      const caller = callerAs(runtime, state, user, client.address);
      await record(entryBy(caller, "signIn", origin), items);
      if (given.replaces) await deleteSignIn(tx, digest(given.replaces));
      return issueToken(tx, caller, { agent: client.agent });
    });
    if (token === undefined) throw wrong;
    return token;
  });
}

/** Sets a password, one's own or another's, for a caller who gives their own current one. */
export async function changePassword(
  caller: Caller,
  given: { user: string; password: string; currentPassword: string },
): Promise<void> {
  const { runtime } = caller;
  const { user, password, currentPassword } = given;
  const proposal = { commands: [{ type: "setPassword", user, password }], origin: "page", currentPassword } as const;
  const right = await throttled(runtime, caller.user.name, caller.address, async (settle) => {
    const verified = await runtime.backend.verifyPassword(caller.user.name, currentPassword);
    await runtime.store.write((tx) => settle(tx, verified?.id === caller.user.id));
    return verified?.id === caller.user.id;
  });
  if (!right) {
    const wrong = refuse("wrongCurrentPassword", {}, { field: "currentPassword" });
    await recordRefusal(caller, proposal, wrong.refusal);
    throw wrong;
  }
  await execute(caller, proposal);
}
