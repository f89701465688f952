import { may } from "@/lib/core/rules/authority";
import type { Change } from "@/lib/core/model/change";
import { EVERYTHING } from "@/lib/core/model/path";
import { escalates } from "@/lib/core/model/privilege";
import type { State } from "@/lib/core/model/state";
import { check } from "@/lib/core/rules/verdict";
import type { PasswordLink } from "./generated/sqlite/client";
import { inBatches, type Db } from "./store";

export const findLink = (db: Db, tokenHash: string): Promise<PasswordLink | null> =>
  db.passwordLink.findUnique({ where: { tokenHash } });

export async function deleteLink(tx: Db, userId: number): Promise<void> {
  await tx.passwordLink.deleteMany({ where: { userId } });
}

/** A user has one link at most: a new one takes the place of the last. */
export async function replaceLinks(tx: Db, links: readonly PasswordLink[]): Promise<void> {
  await inBatches(links, async (data) => {
    await tx.passwordLink.deleteMany({ where: { userId: { in: data.map(({ userId }) => userId) } } });
    await tx.passwordLink.createMany({ data });
  });
}

/**
 * A link works only while its issuer manages users. So that it stays dead, changes that may give
 * someone that privilege back first delete the links of all who lack it in `state`, the state before them.
 */
export async function deleteDeadLinks(tx: Db, state: State, changes: readonly Change[], now: number): Promise<void> {
  const mayRevive = (change: Change): boolean => {
    if (change.kind === "grant") return escalates(change.privilege);
    const role = change.kind === "membership" && state.roles.get(change.role);
    return !!role && check(state, role, "MANAGE_USER", EVERYTHING, now).allowed;
  };
  if (!changes.some((change) => change.op === "add" && mayRevive(change))) return;
  const issuers = await tx.passwordLink.groupBy({ by: ["issuerId"] });
  const former = issuers.flatMap(({ issuerId }) => {
    const user = state.usersById.get(issuerId);
    return user && may.manageUsers({ state, user, now }) ? [] : issuerId;
  });
  await inBatches(former, (ids) => tx.passwordLink.deleteMany({ where: { issuerId: { in: ids } } }));
}
