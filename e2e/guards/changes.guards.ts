import { USER_ADMINS, type Guard } from "./cast";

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

export const guards: Guard[] = [
  ...["previewCommands", "applyCommands"].flatMap((name) =>
    COMMANDS.map(([command, allowed]) => ({ of: `action ${name}`, input: { commands: [command] }, allowed })),
  ),
];
