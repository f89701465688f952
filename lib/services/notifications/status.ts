import { randomUUID } from "node:crypto";
import { z } from "zod";
import { defineRefusals } from "@/lib/core/model/refusal";
import { may } from "@/lib/core/rules/authority";
import { LANGUAGES } from "@/lib/i18n/locale";
import { sendMail } from "@/lib/mail/relay";
import { backlogOf, retryFailed } from "@/lib/store/notifications";
import { postEvent } from "@/lib/webhooks/post";
import type { Caller } from "@/lib/runtime/caller";
import { channelsOf, relayOf, linkBaseOf, webhookOf } from "./channels";
import type { Failure } from "./send";
import { languageOf, word } from "./wording";

export const refuse = defineRefusals("notifications", { notSetUp: 400, noAddress: 400, notTaken: 502 });

export const channelInput = z.object({ channel: z.enum(["mail", "webhook"]) });

const SHOWN = 10;

/** Each channel that is set up, and what is stuck in it. Of an address it tells only the host: the rest may be a secret. */
export async function describeChannels(caller: Caller) {
  may.manageUsersOrRoles.require(caller);
  const { store, settings } = caller.runtime;
  const seesReaders = may.manageUsers(caller);
  const channels = [];
  for (const channel of channelsOf(settings)) {
    const { queued, failed, oldest } = await backlogOf(store.read, channel, SHOWN);
    const stuck = oldest.map(({ id, type, userId, createdAt, dueAt, problem }) => ({
      id,
      type,
      reader: (seesReaders && caller.state.usersById.get(userId ?? -1)?.name) || null,
      queuedAt: createdAt.getTime(),
      nextAt: dueAt?.getTime() ?? null,
      // A relay's answer may repeat the reader's address.
      problem: seesReaders || channel === "webhook" ? problem : null,
    }));
    const url = channel === "mail" ? settings.GRANTREE_SMTP_URL : settings.GRANTREE_WEBHOOK_URL;
    channels.push({ channel, host: new URL(url ?? "").host, queued, failed, stuck });
  }
  const hasPublicUrl = settings.GRANTREE_PUBLIC_URL !== undefined;
  return { channels, format: settings.GRANTREE_WEBHOOK_FORMAT, site: linkBaseOf(settings), hasPublicUrl };
}

async function tryChannel({ runtime, user, now }: Caller, isMail: boolean): Promise<Failure | undefined> {
  const [relay, webhook, id] = [relayOf(runtime.settings), webhookOf(runtime.settings), randomUUID()];
  const locale = await languageOf(runtime, isMail ? user.id : null);
  const [subject, url] = [word("test", { user: user.name }, locale), linkBaseOf(runtime.settings)];
  const text = `${subject} ${url}`;
  if (!isMail && webhook) return postEvent(webhook, { id, type: "test", at: now, data: { url }, text }, now);
  if (!isMail || !relay) throw refuse("notSetUp");
  const to = user.attributes.email;
  if (!to) throw refuse("noAddress", { user: user.name });
  return sendMail(relay, { id, to, subject, text, language: LANGUAGES[locale].tag });
}

/** Sends a test at once, a mail to the caller's own address. If it gets through, what was stuck is tried again. */
export async function sendTest(caller: Caller, { channel }: z.output<typeof channelInput>): Promise<void> {
  may.manageUsersOrRoles.require(caller);
  const { store, clock } = caller.runtime;
  const failure = await tryChannel(caller, channel === "mail");
  if (failure) throw refuse("notTaken", { problem: failure.problem });
  await store.write((tx) => retryFailed(tx, channel, clock()));
}
