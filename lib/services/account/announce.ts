import type { User } from "@/lib/core/model/holders";
import { itemAbout } from "@/lib/store/items";
import type { Detail, Origin } from "@/lib/store/journal";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import { notify } from "../notifications/notify";

const NEWS = {
  factorEnrolled: "factor.enrolled",
  factorRemoved: "factor.removed",
  recoveryCodesMade: "factor.renewed",
  identityLinked: "identity.linked",
  identityUnlinked: "identity.unlinked",
  tokenIssued: "token.issued",
} as const;

/** Records a change to the ways into a user's account, and tells that user, who would know if it was not their doing. */
export async function announce(
  transaction: Transaction,
  caller: Caller,
  user: User,
  { event, origin, about }: { event: keyof typeof NEWS; origin: Origin; about?: Detail["about"] },
): Promise<void> {
  const entry = entryBy(caller, event, origin, about && { about });
  await transaction.record(entry, [itemAbout(transaction.state, { user: user.name })]);
  const news = { type: NEWS[event], values: { user: user.name }, page: "/history", time: caller.now };
  await notify(caller.runtime, transaction, [{ ...news, to: [user] }]);
}
