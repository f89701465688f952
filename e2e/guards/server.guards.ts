import { SIGNED_IN, type Guard } from "./cast";

const MANAGERS = ["user_admin", "role_admin", "root"] as const;

export const guards: Guard[] = [
  { of: "view serverStatus", input: {}, allowed: SIGNED_IN },
  { of: "view server", input: {}, allowed: MANAGERS },
  { of: "action compareNow", input: {}, allowed: MANAGERS },
  { of: "GET server", token: "read", input: {}, allowed: MANAGERS },
  { of: "POST comparisons", token: "change", input: {}, allowed: MANAGERS },
];
