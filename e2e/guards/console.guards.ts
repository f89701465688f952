import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

export const guards: Guard[] = [
  { of: "POST statements", input: { sql: "LIST USER" }, allowed: USER_ADMINS },
  { of: "POST statements", input: { sql: "LIST USER OF ROLE team" }, allowed: ["owner", ...USER_ADMINS] },
  { of: "POST statements", input: { sql: "REVOKE ROLE team FROM target" }, allowed: ["owner", "role_admin", "root"] },
  // Each statement of a script is refused on its own, inside the answer: see lib/services/console/script.test.ts.
  { of: "action runScript", input: { script: "LIST USER" }, allowed: SIGNED_IN },
];
