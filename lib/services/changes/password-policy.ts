import { requireLegalPassword } from "@/lib/core/model/name";
import { MINUTE } from "@/lib/core/model/time";
import { refuse } from "@/lib/runtime/reasons";
import type { Settings } from "@/lib/runtime/settings";
import type { Caller } from "@/lib/runtime/caller";

const RECENT_MINUTES = 10;

let common: Promise<ReadonlySet<string>> | undefined;

/** What the operator asks of new passwords, beyond IoTDB's own rule. */
export async function requireGoodPassword(settings: Settings, password: string): Promise<void> {
  requireLegalPassword(password, settings.GRANTREE_PASSWORD_MIN_LENGTH);
  if (settings.GRANTREE_REFUSED_WORDS.some((word) => password.toLowerCase().includes(word))) {
    throw refuse("refusedWord", {}, { field: "password" });
  }
  if (!settings.GRANTREE_REFUSE_COMMON_PASSWORDS) return;
  common ??= import("@zxcvbn-ts/language-common").then(({ dictionary }) => new Set(dictionary["passwords-common"]));
  if ((await common).has(password.toLowerCase())) throw refuse("commonPassword", {}, { field: "password" });
}

/** Refuses any service's token, and a sign-in that is not recent, as one at an unlocked screen would be. */
export function requireRecentSignIn(
  { session, now }: Caller,
  reason: "signInAgain" | "confirmFirst" = "signInAgain",
): void {
  if (!session) return;
  if (session.service !== null) throw refuse("notByToken");
  if (now - (session.provedAt ?? session.createdAt).getTime() > RECENT_MINUTES * MINUTE) {
    throw refuse(reason, { minutes: RECENT_MINUTES });
  }
}
