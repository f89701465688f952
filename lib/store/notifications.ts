import type { Notification } from "./generated/sqlite/client";
import { insertRows } from "./insert";
import { BATCH, inBatches, type Db } from "./store";

export type Channel = "mail" | "webhook";
export type Queued = Notification;

export const insertNotifications = (tx: Db, rows: readonly Queued[]): Promise<void> =>
  insertRows(tx, "Notification", rows, (row) => row);

const dueOn = (channel: Channel, now: number) => ({ channel, dueAt: { lte: new Date(now) } });

/** The one that has been due for longest. */
export const firstDue = (db: Db, channel: Channel, now: number): Promise<Queued | null> =>
  db.notification.findFirst({ where: dueOn(channel, now), orderBy: { dueAt: "asc" } });

/** What is due for one reader, oldest first. The webhook is the reader null. */
export const dueFor = (db: Db, channel: Channel, userId: number | null, now: number): Promise<Queued[]> =>
  db.notification.findMany({
    where: { ...dueOn(channel, now), userId },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
    take: BATCH,
  });

const among = (rows: readonly Queued[]) => ({ id: { in: rows.map(({ id }) => id) } });

export async function updateNotifications(tx: Db, rows: readonly Queued[], data: Partial<Queued>): Promise<void> {
  await tx.notification.updateMany({ where: among(rows), data });
}

export async function deleteNotifications(tx: Db, rows: readonly Queued[]): Promise<void> {
  await tx.notification.deleteMany({ where: among(rows) });
}

const failedOn = (channel: Channel) => ({ channel, problem: { not: null } });

/** How many wait, how many have failed, and the oldest of those. */
export async function backlogOf(db: Db, channel: Channel, take: number) {
  return {
    queued: await db.notification.count({ where: { channel } }),
    failed: await db.notification.count({ where: failedOn(channel) }),
    oldest: await db.notification.findMany({ where: failedOn(channel), orderBy: { createdAt: "asc" }, take }),
  };
}

/** Makes what has failed due now, whether or not it was given up. */
export async function retryFailed(tx: Db, channel: Channel, now: number): Promise<void> {
  await tx.notification.updateMany({ where: failedOn(channel), data: { dueAt: new Date(now) } });
}

export async function deleteStale(tx: Db, queuedBefore: number, now: number): Promise<void> {
  await tx.notification.deleteMany({ where: { createdAt: { lt: new Date(queuedBefore) } } });
  await tx.reminder.deleteMany({ where: { forgetAt: { lt: new Date(now) } } });
}

/** Those of the keys under which a reminder has been queued. */
export async function remindedOf(db: Db, keys: readonly string[]): Promise<Set<string>> {
  const found = new Set<string>();
  await inBatches(keys, async (batch) => {
    for (const { key } of await db.reminder.findMany({ where: { key: { in: batch } } })) found.add(key);
  });
  return found;
}

export const insertReminders = (tx: Db, reminders: readonly { key: string; forgetAt: number }[]): Promise<void> =>
  insertRows(tx, "Reminder", reminders, ({ key, forgetAt }) => ({ key, forgetAt: new Date(forgetAt) }));

export async function deleteReminder(tx: Db, key: string): Promise<void> {
  await tx.reminder.deleteMany({ where: { key } });
}

export const findLanguage = async (db: Db, userId: number): Promise<string | undefined> =>
  (await db.language.findUnique({ where: { userId } }))?.locale;

export async function saveLanguage(tx: Db, userId: number, locale: string): Promise<void> {
  await tx.language.upsert({ where: { userId }, create: { userId, locale }, update: { locale } });
}

/** Gives a link that still stands a new token. False if it has been used, replaced or withdrawn. */
export async function renewLinkToken(tx: Db, userId: number, expiresAt: number, tokenHash: string): Promise<boolean> {
  const where = { userId, expiresAt: new Date(expiresAt) };
  return (await tx.passwordLink.updateMany({ where, data: { tokenHash } })).count > 0;
}
