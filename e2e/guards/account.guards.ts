import { CAST, SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

const passwordOf = (person) => (person === "root" ? "root" : "passwd1");

const ENROLLING = [...SIGNED_IN, "unenrolled"] as const;

export const guards: Guard[] = [
  { of: "POST sessions", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "DELETE sessions", input: {}, allowed: ENROLLING },
  { of: "action signIn", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "action signOut", input: {}, allowed: ENROLLING },
  { of: "action endSignIns", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "action endSignIns", input: { user: "root" }, allowed: ["root"] },
  {
    of: "action changePassword",
    input: (_, person) => ({ user: "plain", password: "other1", currentPassword: passwordOf(person) }),
    allowed: ["plain", ...USER_ADMINS],
  },
  {
    of: "action changePassword",
    input: (_, person) => ({ user: "root", password: "other1", currentPassword: passwordOf(person) }),
    allowed: ["root"],
  },
  { of: "view myGrants", input: {}, allowed: SIGNED_IN },
  { of: "view signIns", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "view signIns", input: { user: "root" }, allowed: ["root"] },
];
