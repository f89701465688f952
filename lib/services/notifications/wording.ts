import { ADMIN_ID } from "@/lib/core/model/holders";
import type { Values } from "@/lib/core/model/refusal";
import { LANGUAGES, pickLocale, type Locale } from "@/lib/i18n/locale";
import { say } from "@/lib/i18n/messages";
import { findLanguage, saveLanguage } from "@/lib/store/notifications";
import { CHAT_BYTES } from "@/lib/webhooks/formats";
import type { Caller } from "@/lib/runtime/caller";
import type { BaseRuntime } from "@/lib/runtime/runtime";
import { channelsOf } from "./channels";
import type { News } from "./notice";

const NEWS_IN_A_MAIL = 50;

/** Notes the language in which someone sees the pages. It does not wait: a page must not queue behind an import. */
export function rememberLanguage({ runtime: { store, settings, log }, user }: Caller, locale: Locale): void {
  if (channelsOf(settings).length === 0) return;
  findLanguage(store.read, user.id)
    .then((known) => (known === locale ? undefined : store.write((tx) => saveLanguage(tx, user.id, locale))))
    .catch((error: unknown) => log.warn({ err: error }, "could not note a user's language"));
}

/** A chat, and someone who has never opened the pages, get the operator's language, or else the administrator's. */
export async function languageOf({ store, settings }: BaseRuntime, userId: number | null): Promise<Locale> {
  const own = userId === null ? undefined : await findLanguage(store.read, userId);
  return pickLocale(own ?? settings.GRANTREE_LANGUAGE ?? (await findLanguage(store.read, ADMIN_ID)), null);
}

export const word = (key: string, values: Values, locale: Locale): string =>
  say({ key: `notifications.${key}`, values }, locale);

function sentenceOf({ type, values, time }: News, locale: Locale): string {
  const parts = { year: "numeric", month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" } as const;
  const format = new Intl.DateTimeFormat(LANGUAGES[locale].tag, { ...parts, hourCycle: "h23", timeZoneName: "short" });
  return word(`news.${type}`, { ...values, time: time === undefined ? "none" : format.format(time) }, locale);
}

/** Each line of someone's text is marked as theirs, so that none can pass for the console's own. */
const quoted = (text: string): string[] => text.split(/[\n\v\f\r\u0085\u2028\u2029]+/).map((line) => `> ${line}`);

export function asMail(all: readonly News[], site: string, locale: Locale): { subject: string; text: string } {
  const shown = all.slice(0, NEWS_IN_A_MAIL);
  const sentences = shown.map((news) => sentenceOf(news, locale));
  const paragraphs = shown.map(({ quote, page }, i) => [sentences[i], ...(quote ? quoted(quote) : []), site + page]);
  if (all.length > shown.length) paragraphs.push([word("more", { count: all.length - shown.length }, locale), site]);
  return {
    subject: word("subject", { first: sentences[0] ?? "", more: all.length - 1 }, locale),
    text: `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`,
  };
}

/** As much as fits, and a count of the rest. It starts with the console's name, which a chat's robot may take as its keyword. */
export function asChat(all: readonly News[], site: string, locale: Locale): string {
  const rest = (count: number): string => (count > 0 ? `\n${word("more", { count }, locale)} ${site}` : "");
  let text = "Grantree";
  for (const [i, news] of all.entries()) {
    const longer = `${text}\n${sentenceOf(news, locale)} ${site}${news.page}`;
    if (Buffer.byteLength(longer + rest(all.length - i - 1)) > CHAT_BYTES) return text + rest(all.length - i);
    text = longer;
  }
  return text;
}
