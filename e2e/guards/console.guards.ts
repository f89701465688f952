import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

export const guards: Guard[] = [
  { of: "POST statements", input: { sql: "LIST USER" }, token: "read", allowed: USER_ADMINS },
  {
    of: "POST statements",
    input: { sql: "LIST USER OF ROLE team" },
    token: "read",
    allowed: ["owner", ...USER_ADMINS],
  },
  {
    of: "POST statements",
    input: { sql: "REVOKE ROLE team FROM target" },
    token: "change",
    allowed: ["owner", "role_admin", "root"],
  },
  { of: "POST statements", input: { sql: "CREATE USER fresh 'passwd1'" }, allowed: USER_ADMINS },
  { of: "POST statements", input: { sql: "ALTER USER target SET PASSWORD 'other1'" }, allowed: USER_ADMINS },
  // Each statement of a script is refused on its own, inside the answer: see lib/services/console/script.test.ts.
  { of: "action runScript", input: { script: "LIST USER" }, allowed: SIGNED_IN },
];
