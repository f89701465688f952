import type { Relay } from "@/lib/mail/relay";
import type { Webhook } from "@/lib/webhooks/post";
import type { Channel } from "@/lib/store/notifications";
import { isLoopback, type Settings } from "@/lib/runtime/settings";

export const relayOf = ({ GRANTREE_SMTP_URL: url, GRANTREE_MAIL_FROM: from }: Settings): Relay | undefined =>
  url && from ? { url, from, isLocal: isLoopback(new URL(url).hostname) } : undefined;

export function webhookOf(settings: Settings): Webhook | undefined {
  const { GRANTREE_WEBHOOK_URL: url, GRANTREE_WEBHOOK_SECRET: secret, GRANTREE_WEBHOOK_FORMAT: format } = settings;
  return url ? { url, secret, format } : undefined;
}

/** Those that are set up. With none, nothing is queued and nobody is contacted. */
export const channelsOf = (settings: Settings): Channel[] => [
  ...(relayOf(settings) ? ["mail" as const] : []),
  ...(webhookOf(settings) ? ["webhook" as const] : []),
];

/** Where links lead. It never comes from a request, whose sender could name any host. */
export function linkBaseOf({ GRANTREE_PUBLIC_URL, GRANTREE_TLS_CERT, GRANTREE_HOST: host, PORT }: Settings): string {
  return (
    GRANTREE_PUBLIC_URL ??
    `${GRANTREE_TLS_CERT ? "https" : "http"}://${host.includes(":") ? `[${host}]` : host}:${PORT}`
  );
}
