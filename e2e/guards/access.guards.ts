import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

const ABOUT_PLAIN = ["plain", ...USER_ADMINS] as const;
const target = { privilege: "READ_DATA", path: "root.a.**" };

export const guards: Guard[] = [
  {
    of: "POST check",
    token: "read",
    input: { user: "plain", privilege: "READ_DATA", paths: ["root.a"] },
    allowed: ["service", "plain", ...USER_ADMINS],
  },
  { of: "POST simulate", token: "read", input: { user: "plain", sql: "SHOW VERSION" }, allowed: ABOUT_PLAIN },
  { of: "action tryStatement", input: { user: "plain", text: "SHOW VERSION" }, allowed: ABOUT_PLAIN },
  { of: "view why", input: { user: "plain", ...target }, allowed: ABOUT_PLAIN },
  {
    of: "view why",
    input: (_, person) => ({ user: SIGNED_IN.includes(person) ? person : "user_admin", ...target }),
    allowed: SIGNED_IN,
  },
  ...["POST who-can", "GET who-can.csv"].map((of) => ({ of, token: "read", input: target, allowed: USER_ADMINS })),
  { of: "view whoCan", input: target, allowed: USER_ADMINS },
  { of: "view accessMap", input: {}, allowed: ["role_admin", "root"] },
  { of: "view accessMap", input: { of: "user" }, allowed: ["root"] },
  { of: "view findings", input: {}, allowed: ["role_admin", ...USER_ADMINS] },
];
