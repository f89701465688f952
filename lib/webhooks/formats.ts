import { createHmac } from "node:crypto";

export const FORMAT_NAMES = ["standard", "dingtalk", "wecom", "feishu", "slack"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A program is sent the type and the data, and a chat the text. */
export interface WebhookEvent {
  /** The same for every attempt at one event. */
  readonly id: string;
  readonly type: string;
  readonly at: number;
  readonly data: Readonly<Record<string, unknown>>;
  readonly text: string;
}

interface Post {
  readonly body: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string>>;
}

interface Format {
  readonly post: (event: WebhookEvent, secret: string | undefined, now: number) => Post;
  /** The field of the reply that is 0 on success, for a service that answers its failures with 200. */
  readonly verdict?: "errcode" | "code";
}

/** WeCom takes 2,048 bytes, the least of all. What is left over is for `withoutTags`. */
export const CHAT_BYTES = 1900;

const hmac = (key: string | Buffer, text: string): string => createHmac("sha256", key).update(text).digest("base64");
const seconds = (now: number): string => String(Math.floor(now / 1000));

/** WeCom and Feishu read `<@…>` and `<at …>` in plain text as mentions, and have no way to escape them. */
const withoutTags = (text: string): string => text.replaceAll("<", "‹");

const plainText = (text: string): string => JSON.stringify({ msgtype: "text", text: { content: withoutTags(text) } });

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  standard: {
    post({ id, type, at, data }, secret, now) {
      const body = JSON.stringify({ type, timestamp: new Date(at).toISOString(), data });
      const key = secret && Buffer.from(secret.replace(/^whsec_/, ""), "base64");
      const signature = key && { "webhook-signature": `v1,${hmac(key, `${id}.${seconds(now)}.${body}`)}` };
      return { body, headers: { "webhook-id": id, "webhook-timestamp": seconds(now), ...signature } };
    },
  },
  dingtalk: {
    post: ({ text }, secret, now) => ({
      body: plainText(text),
      query: secret ? { timestamp: String(now), sign: hmac(secret, `${now}\n${secret}`) } : undefined,
    }),
    verdict: "errcode",
  },
  wecom: { post: ({ text }) => ({ body: plainText(text) }), verdict: "errcode" },
  feishu: {
    post({ text }, secret, now) {
      const signed = secret && { timestamp: seconds(now), sign: hmac(`${seconds(now)}\n${secret}`, "") };
      return { body: JSON.stringify({ ...signed, msg_type: "text", content: { text: withoutTags(text) } }) };
    },
    verdict: "code",
  },
  slack: {
    post({ text }) {
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      return { body: JSON.stringify({ text: escaped, mrkdwn: false }) };
    },
  },
};
