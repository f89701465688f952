import { createHmac } from "node:crypto";
import { subjectsOf, type Change } from "@/lib/core/model/change";
import { passwordsIn, type Command } from "@/lib/core/model/command";
import type { Draft } from "@/lib/core/plan/draft";
import { inSlices } from "@/lib/slices";
import type { Caller } from "@/lib/runtime/caller";

interface Outcome {
  readonly caller: Caller;
  readonly proposal: {
    readonly commands: readonly Command[];
    readonly besides?: readonly string[];
    readonly locksOut?: boolean;
  };
  readonly draft: Draft;
  readonly changes: readonly Change[];
}

/** A draft is final once it has been decided. An import reports its draft and then applies that very one. */
const known = new WeakMap<Draft, string>();

/**
 * Tells one outcome from another, in whatever order an instance's memory gives its changes. It has the ids in it, so a
 * namesake created since the preview makes it stale. The key, which only the database holds, keeps anyone from
 * testing guesses at a password or a hidden member against it.
 */
export async function fingerprintOf({
  caller: { state, runtime },
  proposal,
  draft,
  changes,
}: Outcome): Promise<string> {
  const earlier = known.get(draft);
  if (earlier) return earlier;
  const { commands, besides = [], locksOut } = proposal;
  // A password that nobody is told is made afresh each time, and one is as good as another.
  const passwords = passwordsIn(locksOut ? [] : commands);
  // Sorted a group at a time, since an import's changes all at once would hold up everyone else.
  const groups = new Map<string, string[]>();
  await inSlices(changes, (change) => {
    const { user = "", role = "" } = subjectsOf(change);
    const password = change.kind === "password" ? passwords.get(user) : undefined;
    const line = JSON.stringify([change, state.users.get(user)?.id, state.roles.get(role)?.id, password]);
    const group = (user || role).slice(-2);
    if (!groups.get(group)?.push(line)) groups.set(group, [line]);
  });
  const hash = createHmac("sha256", runtime.ledger.version.epoch);
  await inSlices([...groups.keys()].sort(), (group) => hash.update(groups.get(group)?.sort().join("") ?? ""));
  await inSlices(besides, (line) => hash.update(JSON.stringify(line)));
  const fingerprint = hash.digest("base64url");
  known.set(draft, fingerprint);
  return fingerprint;
}
