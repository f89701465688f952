import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

const FILES = [
  ["version: 1\nusers: [{ name: fresh }]", USER_ADMINS],
  ["version: 1\nroles: [{ name: team, owners: [plain] }]", ["role_admin", "root"]],
  ["user,role\nplain,team", ["role_admin", "root"]],
  ["REVOKE ROLE team FROM target", ["owner", "role_admin", "root"]],
  ["GRANT READ_DATA ON root.a.b TO USER target", ["delegate", "root"]],
  ["ALTER USER plain SET PASSWORD 'other1'", ["plain", ...USER_ADMINS]],
  ["Timeseries\nroot.a.b", ["root"]],
] as const;

export const guards: Guard[] = [
  ...FILES.map(([file, allowed]) => ({
    of: "POST imports",
    input: { name: "a.txt", apply: "true", file },
    allowed,
    token: file.includes("PASSWORD") ? undefined : "change",
  })),
  {
    of: "POST imports",
    input: { name: "a.yaml", prune: "true", file: "version: 1" },
    token: "read",
    allowed: ["role_admin", ...USER_ADMINS],
  },
  { of: "GET export", input: { format: "yaml" }, token: "read", allowed: ["role_admin", ...USER_ADMINS] },
  { of: "GET export", input: { format: "csv", table: "memberships" }, token: "read", allowed: USER_ADMINS },
  { of: "GET access.schema.json", token: "read", input: {}, allowed: SIGNED_IN },
];
