import type { Command } from "@/lib/core/model/command";
import { holderOf } from "@/lib/core/model/holders";
import { ON } from "@/lib/core/model/attributes";
import { suspensionOf } from "@/lib/core/plan/suspension";
import { undoingOf } from "@/lib/core/plan/undo";
import { may } from "@/lib/core/rules/authority";
import { itemsInParts, lastEntryTouching, readEntries, type StoredItem } from "@/lib/store/history";
import { pastChangesIn } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { planInSlices, type Proposal } from "../changes/proposal";
import type { Caller } from "@/lib/runtime/caller";
import { unknownPassword } from "@/lib/runtime/secrets";

/** Suspends these users in one change. What they hold is looked up at the moment of the decision. */
export function suspensionProposal(users: readonly string[], origin: Origin): Proposal {
  const passwords = users.map((user) => ({ type: "setPassword", user, password: unknownPassword() }) as const);
  return {
    commands: passwords,
    locksOut: true,
    origin,
    draft(actor) {
      const { state, now } = actor;
      may.manageUsers.require(actor);
      const commands = passwords.flatMap(({ user, password }) =>
        suspensionOf(state, state.requireUser(user), password, now),
      );
      return planInSlices(actor, commands);
    },
  };
}

/**
 * The undo of one user's suspension, out of an entry that may have suspended many. What can no longer be given back,
 * such as a membership of a role that has been dropped, is left out. They then need a password link.
 */
export async function restorationProposal(caller: Caller, name: string, origin: Origin): Promise<Proposal> {
  may.manageUsers.require(caller);
  const [db, user] = [caller.runtime.store.read, caller.state.requireUser(name)];
  const mark = { holder: holderOf(user), name: "suspended" } as const;
  const marking = { fact: { kind: "attribute", ...mark, value: ON }, userId: user.id, roleId: null } as const;
  const id = user.attributes.suspended ? await lastEntryTouching(db, marking, 0) : undefined;
  const [entry] = id === undefined ? [] : await readEntries(db, [id]);
  const items: StoredItem[] = [];
  const query = { all: { userId: user.id, kinds: ["grant", "membership", "owner"] }, any: [{}] };
  for await (const part of entry ? itemsInParts(db, entry, query) : []) items.push(...part);
  const taken = pastChangesIn(items.filter(({ op }) => op === "remove"));
  const unmark: Command = { type: "setAttribute", ...mark, value: null };
  return {
    commands: [unmark],
    origin: entry ? "undo" : origin,
    exactPaths: true,
    about: entry && { undoes: entry.id },
    draft: (actor) => planInSlices(actor, [unmark, ...undoingOf(actor.state, taken, actor.now, () => false).commands]),
  };
}
