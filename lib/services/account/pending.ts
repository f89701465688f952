import { randomUUID } from "node:crypto";
import type { State } from "@/lib/core/model/state";
import type { User } from "@/lib/core/model/holders";
import { MINUTE } from "@/lib/core/model/time";
import type { Origin } from "@/lib/store/journal";
import { findSessionBy, insertSession } from "@/lib/store/sessions";
import type { Db } from "@/lib/store/store";
import type { Caller } from "@/lib/runtime/caller";
import { digest, newToken } from "@/lib/runtime/secrets";

export const PENDING_MS = 10 * MINUTE;

/** What an identity is being linked on the strength of: a sign-in, or a password link. */
export type Linking = { readonly sessionId: string } | { readonly linkHash: string; readonly gaveCode: boolean };

/** What has been proved so far, and what it was for. */
export interface Pending {
  readonly origin: Origin;
  /** When the provider last saw the user's credentials. */
  readonly provedAt?: number | undefined;
  readonly linking?: Linking;
}

/**
 * It is kept among the sign-ins, so that whatever ends those ends it too: a new password, a suspension, a restore.
 * No digest has a colon in it, so no token can ever be taken for it.
 */
const hashOf = (secret: string): string => `pending:${digest(secret)}`;

/** Keeps a half-finished sign-in for a few minutes, and returns the secret with which one browser can go on with it. */
export async function holdSignIn(
  tx: Db,
  { user, now }: Pick<Caller, "user" | "now">,
  pending: Pending,
  secret = newToken(),
): Promise<string> {
  const times = { createdAt: new Date(now), lastSeenAt: new Date(now) };
  const row = { id: randomUUID(), tokenHash: hashOf(secret), userId: user.id, ...times };
  await insertSession(tx, { ...row, pending: JSON.stringify(pending) });
  return secret;
}

export async function findPending(
  db: Db,
  state: State,
  secret: string,
  now: number,
): Promise<(Pending & { id: string; user: User }) | undefined> {
  const row = await findSessionBy(db, { tokenHash: hashOf(secret) });
  const user = row && state.usersById.get(row.userId);
  if (!row?.pending || !user || now - row.createdAt.getTime() >= PENDING_MS) return undefined;
  return { ...(JSON.parse(row.pending) as Pending), id: row.id, user };
}
