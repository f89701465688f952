import { createHmac } from "node:crypto";
import { subjectsOf, type Change } from "@/lib/core/model/change";
import { passwordsIn, type Command } from "@/lib/core/model/command";
import type { Caller } from "@/lib/runtime/caller";

/**
 * Tells one outcome from another, in whatever order an instance's memory gives its changes. It has the ids in it, so a
 * namesake created since the preview makes it stale. The key, which only the database holds, keeps anyone from
 * testing guesses at a password or a hidden member against it.
 */
export function fingerprintOf(
  { state, runtime }: Caller,
  { commands, besides = [] }: { readonly commands: readonly Command[]; readonly besides?: readonly string[] },
  changes: readonly Change[],
): string {
  const passwords = passwordsIn(commands);
  const lines = changes.map((change) => {
    const { user = "", role = "" } = subjectsOf(change);
    const password = change.kind === "password" ? passwords.get(user) : undefined;
    return JSON.stringify([change, state.users.get(user)?.id, state.roles.get(role)?.id, password]);
  });
  const hash = createHmac("sha256", runtime.ledger.version.epoch);
  for (const line of lines.sort()) hash.update(line);
  for (const line of besides) hash.update(JSON.stringify(line));
  return hash.digest("base64url");
}
