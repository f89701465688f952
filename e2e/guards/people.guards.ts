import { CAST, SIGNED_IN, type Guard } from "./cast";

const USER_ADMINS = ["user_admin", "root"] as const;
const target = { kind: "user", name: "target" };

const COMMANDS = [
  [{ type: "createUser", user: "fresh", password: null }, USER_ADMINS],
  [{ type: "dropUser", user: "target" }, USER_ADMINS],
  [{ type: "createRole", role: "fresh" }, ["role_admin", "root"]],
  [{ type: "dropRole", role: "team" }, ["role_admin", "root"]],
  [{ type: "addMember", role: "team", user: "plain" }, ["role_admin", "root"]],
  [{ type: "removeMember", role: "team", user: "target" }, ["owner", "role_admin", "root"]],
  [
    { type: "setUntil", role: "team", user: "target", until: Date.parse("2030-01-01") },
    ["owner", "role_admin", "root"],
  ],
  [{ type: "setOwner", role: "team", user: "plain", owner: true }, ["role_admin", "root"]],
  [{ type: "setOwnersMayAdd", role: "team", allowed: true }, ["role_admin", "root"]],
  [
    { type: "grant", holder: target, privileges: ["READ_DATA"], paths: ["root.a.b"], grantOption: false },
    ["delegate", "root"],
  ],
  [{ type: "grant", holder: target, privileges: ["READ_DATA"], paths: ["root.b"], grantOption: false }, ["root"]],
  [
    { type: "ungrant", holder: { kind: "role", name: "team" }, privileges: ["READ_DATA"], paths: ["root.a.**"] },
    ["delegate", "root"],
  ],
] as const;

const passwordOf = (person) => (person === "root" ? "root" : "passwd1");

export const guards: Guard[] = [
  { of: "GET health", input: {}, allowed: CAST },
  { of: "POST sessions", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "DELETE sessions", input: {}, allowed: SIGNED_IN },
  { of: "GET openapi.json", input: {}, allowed: SIGNED_IN },
  { of: "POST statements", input: { sql: "LIST USER" }, allowed: USER_ADMINS },
  { of: "POST statements", input: { sql: "LIST USER OF ROLE team" }, allowed: ["owner", ...USER_ADMINS] },
  { of: "POST statements", input: { sql: "REVOKE ROLE team FROM target" }, allowed: ["owner", "role_admin", "root"] },
  {
    of: "POST check",
    input: { user: "plain", privilege: "READ_DATA", paths: ["root.a"] },
    allowed: ["service", "plain", ...USER_ADMINS],
  },
  { of: "PUT catalog", input: { databases: [], series: [] }, allowed: ["root"] },

  { of: "action signIn", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "action signOut", input: {}, allowed: SIGNED_IN },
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
  ...["previewCommands", "applyCommands"].flatMap((name) =>
    COMMANDS.map(([command, allowed]) => ({ of: `action ${name}`, input: { commands: [command] }, allowed })),
  ),

  { of: "view viewer", input: {}, allowed: SIGNED_IN },
  { of: "view myGrants", input: {}, allowed: SIGNED_IN },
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
  { of: "view signIns", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "view signIns", input: { user: "root" }, allowed: ["root"] },
];
