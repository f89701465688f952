import { startReceiver } from "../support/webhook";
import type { Guard } from "./cast";

const MANAGERS = ["user_admin", "role_admin", "root"] as const;

async function withWebhook({ runtime }) {
  runtime.settings.GRANTREE_WEBHOOK_URL = (await startReceiver()).url;
  return { channel: "webhook" };
}

export const guards: Guard[] = [
  { of: "view channels", input: {}, allowed: MANAGERS },
  { of: "GET notifications", token: "read", input: {}, allowed: MANAGERS },
  { of: "action sendTestNotification", input: withWebhook, allowed: MANAGERS },
  { of: "POST notification-tests", input: withWebhook, allowed: MANAGERS },
];
