import type { Change, Grant } from "@/lib/core/model/change";
import type { Message } from "@/lib/core/model/refusal";
import { showPath } from "@/lib/core/model/scope";
import { Draft } from "@/lib/core/plan/draft";
import { effectOf } from "@/lib/core/plan/effect";
import type { Caller } from "@/lib/runtime/caller";

const NOTED = 10;

const worded = ({ privilege, path }: Grant): string => `${privilege} ${showPath(path)}`;

/** After a REVOKE, the other grants that still give the same access, as far as the caller may know of them. */
export function remainingAccess(caller: Caller, changes: readonly Change[]): Message[] {
  const revoked = changes.flatMap((change) => (change.kind === "grant" && change.op === "remove" ? change : []));
  if (changes.some(({ kind, op }) => kind !== "grant" || op === "add")) return [];
  const now = { ...caller, state: caller.runtime.ledger.state };
  const draft = new Draft(now.state);
  const notes: Message[] = [];
  for (const change of revoked) {
    const [other] = effectOf(now, draft, change).anyway;
    if (!other) continue;
    const values = { lost: worded(change), kept: worded(other), kind: other.holder.kind, name: other.holder.name };
    if (notes.push({ key: "core.note.accessRemains", values }) === NOTED) break;
  }
  return notes;
}
