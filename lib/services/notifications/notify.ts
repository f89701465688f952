import { randomUUID } from "node:crypto";
import type { User } from "@/lib/core/model/holders";
import type { State } from "@/lib/core/model/state";
import { insertNotifications, insertReminders, remindedOf, type Channel, type Queued } from "@/lib/store/notifications";
import type { Transaction } from "@/lib/runtime/ledger";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import { channelsOf, relayOf, webhookOf } from "./channels";
import { KINDS, type News, type Notice } from "./notice";

/** Where to mail this news to this user, if they are to have it. */
export function addressFor(state: State, user: User, { type, values }: News, now: number): string | undefined {
  const { email, suspended } = user.attributes;
  return email && !suspended && KINDS[type].mayRead({ state, user, now }, values) ? email : undefined;
}

/** Queues news in the transaction of what it tells, so that it is sent if and only if that has happened. */
export async function notify(
  { settings, clock }: Pick<BaseRuntime, "settings" | "clock">,
  { tx, state }: Pick<Transaction, "tx" | "state">,
  notices: readonly Notice[],
): Promise<void> {
  const [relay, webhook, now] = [relayOf(settings), webhookOf(settings), clock()];
  if (!relay && !webhook) return;
  const fresh = { createdAt: new Date(now), dueAt: new Date(now), attempts: 0, problem: null };
  const rowOf = (channel: Channel, userId: number | null, { type, ...rest }: News): Queued => ({
    ...fresh,
    id: randomUUID(),
    channel,
    userId,
    type,
    contents: JSON.stringify(rest),
  });
  const rows = notices.flatMap(({ to, quote, ...news }) => {
    const { reaches } = KINDS[news.type];
    const readers = relay ? [...new Set(to)].filter((user) => addressFor(state, user, news, now)) : [];
    const isPosted = webhook && (reaches === "chat" || (reaches === "program" && webhook.format === "standard"));
    const mails = readers.map(({ id }) => rowOf("mail", id, { ...news, quote }));
    return isPosted ? [...mails, rowOf("webhook", null, news)] : mails;
  });
  await insertNotifications(tx, rows);
}

/** News that timed work finds again on every run. */
export interface Reminder {
  readonly key: string;
  /** When the key will no longer be found. */
  readonly forgetAt: number;
  readonly notice: () => Notice;
}

/** Queues those reminders whose key is new, on whichever instance comes first. */
export async function remind(runtime: BaseRuntime, found: readonly Reminder[]): Promise<void> {
  if (channelsOf(runtime.settings).length === 0) return;
  const newIn = async (db: Transaction["tx"], reminders: readonly Reminder[]): Promise<Reminder[]> => {
    const known = await remindedOf(
      db,
      reminders.map(({ key }) => key),
    );
    return reminders.filter(({ key }) => !known.has(key));
  };
  const likely = await newIn(runtime.store.read, found);
  if (likely.length === 0) return;
  await runtime.ledger.write(async (transaction) => {
    const reminders = await newIn(transaction.tx, likely);
    await insertReminders(transaction.tx, reminders);
    await notify(
      runtime,
      transaction,
      reminders.map(({ notice }) => notice()),
    );
  });
}
