import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

export const guards: Guard[] = [
  { of: "view firstSteps", input: {}, allowed: ["root"] },
  { of: "view users", input: {}, allowed: USER_ADMINS },
  { of: "view roles", input: {}, allowed: SIGNED_IN },
  { of: "view names", input: { kind: "user" }, allowed: SIGNED_IN },
  { of: "view user", input: { name: "plain" }, allowed: ["plain", "delegate", "user_admin", "role_admin", "root"] },
  {
    of: "view role",
    input: { name: "team" },
    allowed: ["member", "owner", "delegate", "user_admin", "role_admin", "root"],
  },
  { of: "view members", input: { role: "team" }, allowed: ["owner", ...USER_ADMINS] },
];
