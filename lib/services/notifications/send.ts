import type { State } from "@/lib/core/model/state";
import { isoTime } from "@/lib/core/model/time";
import { LANGUAGES } from "@/lib/i18n/locale";
import { sendMail, type Relay } from "@/lib/mail/relay";
import { renewLinkToken, type Queued } from "@/lib/store/notifications";
import { postEvent, type Webhook } from "@/lib/webhooks/post";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import { digest, newToken } from "@/lib/runtime/secrets";
import { namedIn } from "@/lib/store/full-names";
import { linkBaseOf } from "./channels";
import type { News } from "./notice";
import { addressFor } from "./notify";
import { asChat, asMail, languageOf } from "./wording";

/** What goes out as one mail or one post. */
export type Bundle = readonly [Queued, ...Queued[]];

export interface Failure {
  readonly problem: string;
  /** Trying again would get the same answer. */
  readonly isFinal: boolean;
}

const newsIn = ({ type, contents }: Queued): News => ({
  ...(JSON.parse(contents) as News),
  type: type as News["type"],
});

/** A password link gets its token only now, so that the queue, and a backup of it, lets nobody in. */
async function withToken({ store, clock }: BaseRuntime, userId: number, news: News): Promise<News[]> {
  if (news.type !== "password.link") return [news];
  const [token, expiresAt] = [newToken(), news.time ?? 0];
  const stands =
    expiresAt > clock() && (await store.write((tx) => renewLinkToken(tx, userId, expiresAt, digest(token))));
  return stands ? [{ ...news, page: `${news.page}#${token}` }] : [];
}

/** The two sides of a request are told who the other is, as on its page. */
async function withFullNames({ store, clock }: BaseRuntime, state: State, queued: Queued): Promise<News> {
  const news = newsIn(queued);
  const side = news.type === "request.made" ? "user" : news.type === "request.decided" && "by";
  if (!side) return news;
  const mention = [String(news.values[side]), queued.createdAt.getTime()] as const;
  return { ...news, values: { ...news.values, [side]: await namedIn(store.read, { state, now: clock() }, mention) } };
}

/** What the reader may no longer see is left out, and counts as sent. */
export async function mailBundle(runtime: BaseRuntime, relay: Relay, bundle: Bundle): Promise<Failure | undefined> {
  const [{ id, userId }] = bundle;
  const state = await runtime.ledger.current();
  const reader = state.usersById.get(userId ?? -1);
  if (!reader) return undefined;
  const news: News[] = [];
  for (const each of bundle) {
    if (addressFor(state, reader, newsIn(each), runtime.clock()))
      news.push(...(await withToken(runtime, reader.id, await withFullNames(runtime, state, each))));
  }
  const to = reader.attributes.email;
  if (news.length === 0 || !to) return undefined;
  // A link is never among the news that a long mail only counts.
  news.sort((a, b) => Number(b.type === "password.link") - Number(a.type === "password.link"));
  const locale = await languageOf(runtime, reader.id);
  return sendMail(relay, {
    id,
    to,
    language: LANGUAGES[locale].tag,
    ...asMail(news, linkBaseOf(runtime.settings), locale),
  });
}

export async function postBundle(runtime: BaseRuntime, webhook: Webhook, bundle: Bundle): Promise<Failure | undefined> {
  const [{ id, createdAt }] = bundle;
  const site = linkBaseOf(runtime.settings);
  const { type, values, page, time } = newsIn(bundle[0]);
  const data = { ...values, ...(time !== undefined && { time: isoTime(time) }), url: site + page };
  const text = asChat(bundle.map(newsIn), site, await languageOf(runtime, null));
  return postEvent(webhook, { id, type, at: createdAt.getTime(), data, text }, runtime.clock());
}
